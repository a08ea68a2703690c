// The fixtures are the API reports of the last release, and are replaced only by those of a later one.
import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { breaksOf } from '../lib/released-api.js'

const fromCore = `import type { Path, PathValue, PromiseState, Snapshot } from '@frond/core'
  import type { MaybeGetter } from '@frond/core/adapter'`

const importsOf = {
  core: '',
  react: `${fromCore}; import type { Dispatch, SetStateAction } from 'react'`,
  vue: `${fromCore}; import type { MaybeRefOrGetter, Ref } from 'vue'`,
  svelte: `${fromCore}; import type { Readable, Writable } from 'svelte/store'`,
  solid: `${fromCore}; import type { Accessor } from 'solid-js'`,
}

const releases = Object.entries(importsOf).map(([name, imports]) => ({
  report: readFileSync(new URL(`fixtures/released/${name}.md`, import.meta.url), 'utf8'),
  imports,
}))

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
const report = Object.values(pretended).reduce((text, pair) => text.replace(...pair), releases[0].report)

const [pretendedBreaks, ...breaks] = breaksOf([{ report, imports: '' }, ...releases])

test.each(Object.keys(importsOf).map((name, index) => [name, breaks[index]]))(
  'no released export of %s is gone or narrowed',
  (_, found) => expect(found).toEqual({}),
)

test('a lost export, a narrower argument or option and a wider result are all found', () => {
  expect(Object.keys(pretendedBreaks).sort()).toEqual(Object.keys(pretended).sort())
})
