import { ESLint } from 'eslint'
import { cpSync, symlinkSync } from 'node:fs'
import { join, relative } from 'node:path'
import { beforeAll, expect, test } from 'vitest'
import { inScratchFolder, writeFiles } from '../lib/scratch.js'
import { root } from '../lib/workspace.js'

const layer = 'import-x/no-restricted-paths'
const dependency = 'no-restricted-imports'

/** A file under packages/, what it imports, and the rule that must object, if any. */
const imports = [
  ['core/src/proxy/down.ts', '../node/leaf.js'],
  ['core/src/proxy/beside.ts', './leaf.js'],
  ['core/src/node/error.ts', '../errors/report.js'],
  ['core/src/node/typed.ts', '../types.js'],
  ['core/src/patches/editing.ts', '../edit/leaf.js'],
  ['core/src/history/patching.ts', '../patches/leaf.js'],
  ['core/src/persist/refs.ts', '../data/ref.js'],
  ['core/src/node/signals.ts', '@preact/signals-core'],
  ['core/src/persist/public.ts', '../index.js'],
  ['core/src/devtools/codec.ts', '../persist/leaf.js'],
  ['core/src/node/up.ts', '../proxy/leaf.js', layer],
  ['core/src/node/nested/up.ts', '../../proxy/leaf.js', layer],
  ['core/src/edit/patching.ts', '../patches/leaf.js', layer],
  ['core/src/persist/sideways.ts', '../devtools/leaf.js', layer],
  ['core/src/proxy/barrel.ts', '../index.js', layer],
  ['core/src/persist/private.ts', '../node/leaf.js', layer],
  ['core/src/unlisted/any.ts', '../node/leaf.js', layer],
  ['core/src/node/framework.ts', 'vue', dependency],
  ['core/src/node/hen.ts', './egg.js', 'import-x/no-cycle'],
  ['core/src/node/egg.ts', './hen.js', 'import-x/no-cycle'],
  ['svelte/src/hen.svelte.ts', './egg.js', 'import-x/no-cycle'],
  ['svelte/src/egg.ts', './hen.svelte.js', 'import-x/no-cycle'],
  ['angular/src/own.ts', '@angular/core'],
  ['angular/src/other.ts', '@angular/common', dependency],
  ['vue/src/own.ts', 'vue'],
  ['vue/src/public.ts', '@frond/core/adapter'],
  ['vue/src/other.ts', 'react', dependency],
  ['vue/src/deep.ts', '@frond/core/graph', dependency],
  ['vue/src/relative.ts', '../../core/src/node/leaf.js', 'import-x/no-relative-packages'],
]

const folders = ['node', 'proxy', 'edit', 'patches', 'persist', 'devtools']
const leaves = ['errors/report', 'types', 'index', 'data/ref', ...folders.map((folder) => `${folder}/leaf`)]
const setup = ['eslint.config.js', 'tsconfig.base.json', 'package.json', 'scripts/lib']
const manifests = ['core', 'svelte', 'vue', 'yjs'].map((name) => `packages/${name}/package.json`)
const objections = new Map()

beforeAll(
  () =>
    inScratchFolder(async (folder) => {
      for (const path of [...setup, ...manifests])
        cpSync(join(root, path), join(folder, path), { recursive: true })
      symlinkSync(join(root, 'node_modules'), join(folder, 'node_modules'), 'junction')
      const packages = join(folder, 'packages')
      for (const leaf of leaves) writeFiles(packages, { [`core/src/${leaf}.ts`]: 'export const value = 1' })
      for (const [file, source] of imports) {
        writeFiles(packages, {
          [file]: `import { value as other } from '${source}'\nexport const value = other`,
        })
      }
      for (const { filePath, messages } of await new ESLint({ cwd: folder }).lintFiles('packages')) {
        objections.set(
          relative(packages, filePath),
          messages.map(({ ruleId }) => ruleId),
        )
      }
    }),
  120_000,
)

for (const [file, source, rule] of imports) {
  test(`${file} ${rule ? 'may not' : 'may'} import ${source}`, () => {
    expect(objections.get(join(file))).toEqual(rule ? [rule] : [])
  })
}
