// The fixtures are the API reports of each release, in a folder named for its commit. None is ever edited.
import { readdirSync, readFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { expect, test } from 'vitest'
import { breaksOf } from '../lib/released-api.js'

const fromCore = `import type { Path, PathValue, PromiseState, Snapshot } from '@frond/core'
  import type { MaybeGetter } from '@frond/core/adapter'`

const importsOf = {
  core: '',
  react: `${fromCore}; import type { Dispatch, SetStateAction } from 'react'`,
  vue: `${fromCore}; import type { MaybeRefOrGetter, Plugin, Ref } from 'vue'`,
  svelte: `${fromCore}; import type { Readable, Writable } from 'svelte/store'`,
  solid: `${fromCore}; import type { Accessor } from 'solid-js'`,
  yjs: `${fromCore}; import type { Doc } from 'yjs'`,
}

const fixtures = join(import.meta.dirname, 'fixtures/released')

const releases = readdirSync(fixtures).flatMap((commit) =>
  readdirSync(join(fixtures, commit)).map((file) => ({
    name: `${basename(file, '.md')} at ${commit}`,
    report: readFileSync(join(fixtures, commit, file), 'utf8'),
    imports: importsOf[basename(file, '.md')],
  })),
)

/** What core's release would have said, if today's were a break of each kind. */
const pretended = {
  proxied: ['function isProxy(', 'function proxied('],
  touch: ['touch(store: object', 'touch(store: unknown'],
  remove: ['from?: object): boolean', 'from?: object): true'],
  HistoryOptions: ['limit?: number', 'limit?: number | string'],
  RestoreOptions: ['key?: PropertyKey', 'key?: PropertyKey; deep?: boolean'],
  Inspection: ['readonly version: number', 'readonly version: 1'],
  Mutable: ['Array<Mutable<Item>>', 'ReadonlyArray<Mutable<Item>>'],
}
const first = releases.find(({ name }) => name === 'core at a4ce882')
const report = Object.values(pretended).reduce((text, pair) => text.replace(...pair), first.report)

const [pretendedBreaks, ...breaks] = breaksOf([{ report, imports: '' }, ...releases])

test.each(releases.map(({ name }, index) => [name, breaks[index]]))(
  'no released export of %s is gone or narrowed',
  (_, found) => expect(found).toEqual({}),
)

test('a lost export, a narrower argument or option and a wider result are all found', () => {
  expect(Object.keys(pretendedBreaks).sort()).toEqual(Object.keys(pretended).sort())
})
