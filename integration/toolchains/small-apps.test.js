// A minifier inlines a function that has one caller, so a small app can break where the whole program does not.
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { runInNewContext } from 'node:vm'
import { expect, test } from 'vitest'
import { inScratchFolder } from '../../scripts/lib/scratch.js'
import { project, withWebpack } from './support/bundlers.js'

/** By export: what leaves `state.list` as [1, 2]. */
const uses = {
  createHistory: 'const history = createHistory(state); state.list = state.list.slice(1); history.undo()',
  stage: 'const change = stage(state, (draft) => draft.list.pop()); change.commit(); change.revert()',
  restore: 'state.list.reverse(); restore(state, { list: [1, 2] })',
  produce: 'state.list = produce([1], (draft) => void draft.push(2))',
  applyPatches: "state.list.pop(); applyPatches(state, [{ op: 'add', path: ['list', 1], value: 2 }])",
  hydrateStore: 'state.list = []; hydrateStore(state, { list: [1, 2] })',
}

test.concurrent.each(Object.entries(uses))('webpack minifies an app that uses only %s', (name, use) =>
  inScratchFolder(async (folder) => {
    const entry = join(folder, 'app.mjs')
    const lines = [
      `import { proxy, ${name} } from '@frond/core'`,
      'const state = proxy({ list: [1, 2] })',
      use,
    ]
    writeFileSync(entry, [...lines, 'globalThis.result = JSON.stringify(state)'].join('\n'))
    const resolve = { modules: [join(project, 'node_modules')] }
    const page = {}
    runInNewContext(await withWebpack({ entry, mode: 'production', resolve }), page)
    expect(page.result).toBe('{"list":[1,2]}')
  }),
)
