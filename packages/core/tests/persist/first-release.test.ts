// What release a4ce882 stores, by its own build from the git history. Its fixtures are opened in releases.test.ts.

import { deserialize, indexedDbStorage } from '@frond/core/persist'
import { IDBFactory, IDBKeyRange } from 'fake-indexeddb'
import fc from 'fast-check'
import { beforeEach, expect, test, vi } from 'vitest'
import { releaseBuild } from '../../../../scripts/lib/release-build.js'
import { fuzzing } from '../support/property.js'
import { isolate, KEY, open, webStorage } from './harness.js'

const build = releaseBuild('a4ce882')
const old = { ...(await import(`${build}/index.js`)), ...(await import(`${build}/persist/index.js`)) }

class Plant {
  constructor(readonly name: string) {}
}
const classes = { Plant }

beforeEach(() => {
  const restore = isolate()
  // IndexedDB needs its timers.
  vi.useRealTimers()
  vi.stubGlobal('localStorage', webStorage())
  vi.stubGlobal('indexedDB', new IDBFactory())
  vi.stubGlobal('IDBKeyRange', IDBKeyRange)
  return restore
})

test.each(['localStorage', 'IndexedDB'])(
  'a store that it saved in %s opens, and saves again',
  async (name) => {
    const storageBy = (makeIndexedDb: typeof indexedDbStorage) =>
      name === 'IndexedDB' ? makeIndexedDb() : localStorage
    const defaults = () => ({ plants: [], keys: { save: 's', quit: 'q' } })
    const before = old.proxy(defaults())
    const saving = old.persist(before, { key: KEY, storage: storageBy(old.indexedDbStorage), classes })
    await saving.ready
    before.plants.push(new Plant('Fern'))
    before.selected = before.plants[0]
    delete before.keys.quit
    await saving.flush()
    saving.dispose()

    const plants = [new Plant('Fern')]
    for (const next of ['Moss', 'Ivy']) {
      const data = defaults()
      const { state, saved, errors } = open(data, storageBy(indexedDbStorage), { classes })
      await saved.ready
      expect([data, errors]).toStrictEqual([{ plants, selected: plants[0], keys: { save: 's' } }, []])
      expect(state.selected).toBe(state.plants[0])
      for (const list of [plants, state.plants]) list.push(new Plant(next))
      await saved.flush()
      saved.dispose()
    }
  },
)

test('its text is read as it was written, whatever the value', () => {
  const values = fc.anything({
    withBigInt: true,
    withDate: true,
    withMap: true,
    withSet: true,
    withNullPrototype: true,
    withSparseArray: true,
    withTypedArray: true,
    key: fc.constantFrom('a', 'b', '$', ''),
  })
  const property = fc.property(values, (value) => {
    const data = [value, Object.assign(new Plant('Fern'), { value })]
    expect(deserialize(old.serialize(data, { classes }), { classes })).toStrictEqual(data)
  })
  fc.assert(property, fuzzing())
})
