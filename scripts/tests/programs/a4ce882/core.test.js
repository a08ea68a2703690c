import * as frond from '@frond/core'
import { devtools } from '@frond/core/devtools'
import { deserialize, persist, serialize } from '@frond/core/persist'
import { expect, onTestFinished, test, vi } from 'vitest'
import { createGarden, namesIn, Plant } from './garden.js'

const { snapshot } = frond

test('readers run for what they read, once for a batch', () => {
  const { garden } = createGarden()
  const seen = []
  const greeting = frond.signal('Hello')
  const name = frond.signalAt(garden, 'owner.name')
  const line = frond.computed(() => `${greeting.value}, ${name.value}`)
  const stops = [
    frond.effect(() => void seen.push([line.value, frond.untracked(() => garden.dry)])),
    frond.watch(
      () => garden.dry,
      (next, previous) => seen.push([next, previous]),
    ),
  ]
  frond.batch(() => garden.plants.forEach((plant) => plant.water()))
  name.value = 'Grace'
  garden.owner = { name: 'Grace' }
  stops.forEach((stop) => stop())
  greeting.value = 'Goodbye'
  expect(seen).toEqual([
    ['Hello, Ada', 2],
    [0, 2],
    ['Hello, Grace', 0],
  ])
})

test('snapshots are frozen, share what is unchanged, and lead back to the store', () => {
  const { garden } = createGarden()
  const before = snapshot(garden)
  frond.proxyOf(before.plants[0]).water()
  const after = snapshot(garden)
  expect([before.dry, after.dry]).toEqual([2, 1])
  expect(after.plants[1]).toBe(before.plants[1])
  expect(after.plants[0]).toBeInstanceOf(Plant)
  expect(after.camera).toBe(garden.camera)
  expect(() => after.beds.clear()).toThrow()
  expect([garden.beds, garden.opened, frond.toRaw(garden)].map(frond.isProxy)).toEqual([true, false, false])

  const fern = garden.plants[0]
  frond.merge(garden, { owner: { town: 'Kew' } })
  expect(frond.clone(garden.owner)).toEqual({ name: 'Ada', town: 'Kew' })
  frond.restore(garden, before)
  expect(snapshot(garden)).toEqual(before)
  expect(garden.plants[0]).toBe(fern)
})

test('subscribers hear of writes in a microtask, and not of one that a guard refused', async () => {
  const { garden, sow } = createGarden()
  const heard = []
  frond.subscribe(garden, (changes) => heard.push(...changes))
  expect(() => sow(3, '')).toThrow('A plant needs a name')
  frond.transaction(() => (garden.owner.name = 'Grace'), { name: 'rename', origin: 'form' })
  garden.beds.get('north').add('damp')
  frond.touch(garden, 'camera')
  expect(heard).toEqual([])
  await Promise.resolve()
  expect(heard).toMatchObject([
    { op: 'replace', path: ['owner', 'name'], previous: 'Ada', action: 'rename', origin: 'form' },
    { op: 'add', path: ['beds', 'north', 1], value: 'damp' },
    { op: 'touch', path: ['camera'] },
  ])
  expect([namesIn(garden), garden.selected]).toEqual(['Fern Moss', null])
})

test('undo brings back the same objects, and leaves ignored writes alone', () => {
  const { garden, sow, uproot } = createGarden()
  const history = frond.createHistory(garden, { limit: 10 })
  const fern = garden.plants[0]
  sow(3, 'Ivy')
  history.group(() => {
    fern.water()
    uproot(fern)
  }, 'clear')
  history.ignore(() => (garden.owner.name = 'Grace'))
  expect(history.entries.map(({ name }) => name)).toEqual(['sow', 'clear'])

  history.undo()
  expect(garden.plants[0]).toBe(fern)
  expect([fern.watered, history.index, history.canRedo]).toEqual([0, 1, true])
  history.goTo(0)
  expect([namesIn(garden), garden.selected, garden.owner.name]).toEqual(['Fern Moss', null, 'Grace'])
  history.redo()
  expect(garden.selected).toBe(garden.plants[2])
})

test('a staged change is previewed, committed, and reverted from under a later write', () => {
  const { garden, sow } = createGarden()
  const staged = frond.stage(garden, (draft) => void draft.plants.push(new Plant(3, 'Ivy')))
  expect([namesIn(staged.preview), namesIn(garden)]).toEqual(['Fern Moss Ivy', 'Fern Moss'])
  staged.commit()
  sow(4, 'Reed')
  staged.revert()
  expect(namesIn(garden)).toBe('Fern Moss Reed')
})

test('patches keep a replica, and lead to and from a produced state', () => {
  const base = { rows: [{ id: 1, done: false }], owner: { name: 'Ada' } }
  const [next, patches, inversePatches] = frond.produceWithPatches(base, (draft) => {
    expect([frond.isDraft(draft.rows), frond.original(draft.rows)]).toEqual([true, base.rows])
    draft.rows[0].done = true
  })
  expect(next.owner).toBe(base.owner)
  expect(frond.toJsonPatch(patches)).toEqual([{ op: 'replace', path: '/rows/0/done', value: true }])
  expect(frond.applyPatches(next, inversePatches)).toEqual(base)
  const rename = frond.produce((draft, name) => void (draft.owner.name = name))
  expect(rename(base, 'Grace').owner).toEqual({ name: 'Grace' })

  const [state, replica] = [frond.proxy(frond.clone(base)), frond.proxy(frond.clone(base))]
  frond.subscribe(state, (changes) => frond.applyPatches(replica, frond.toPatches(changes).patches), true)
  state.rows.unshift({ id: 2, done: true })
  state.rows.reverse()
  delete state.owner
  expect(snapshot(replica)).toEqual({ rows: [base.rows[0], { id: 2, done: true }] })
})

test('a promise has a state that getters follow', async () => {
  const weather = frond.proxy({
    forecast: Promise.resolve('rain'),
    get label() {
      return frond.promiseState(this.forecast).value ?? 'unknown'
    },
  })
  expect(weather.label).toBe('unknown')
  await weather.forecast
  expect([weather.label, snapshot(weather, { suspense: true }).forecast]).toEqual(['rain', 'rain'])
})

test("the garden is saved in the program's own storage, and migrated on a later visit", async () => {
  const texts = new Map()
  const storage = {
    getItem: async (key) => texts.get(key),
    setItem: async (key, text) => void texts.set(key, text),
    removeItem: async (key) => void texts.delete(key),
  }
  const options = { key: 'garden', storage, classes: { Plant }, exclude: ['owner'] }
  const first = createGarden()
  const saved = persist(first.garden, options)
  await saved.ready
  first.sow(3, 'Ivy')
  first.garden.owner.name = 'Grace'
  await saved.flush()
  saved.dispose()

  const { garden } = createGarden()
  const migrations = { 1: (old) => ({ ...old, opened: new Date(5) }) }
  const loaded = persist(garden, { ...options, version: 1, migrations })
  onTestFinished(loaded.dispose)
  expect(loaded.status).toBe('loading')
  await loaded.ready
  expect([namesIn(garden), garden.owner.name, +garden.opened]).toEqual(['Fern Moss Ivy', 'Ada', 5])
  expect(garden.selected).toBe(garden.plants[2])
  expect(garden.selected).toBeInstanceOf(Plant)
  expect(deserialize(serialize(garden.beds))).toEqual(new Map([['north', new Set(['shade'])]]))
})

test('Redux DevTools is told of an action by its name', async () => {
  const connection = { init: vi.fn(), send: vi.fn(), subscribe: () => () => {}, unsubscribe() {} }
  vi.stubGlobal('__REDUX_DEVTOOLS_EXTENSION__', { connect: () => connection })
  const { garden, sow } = createGarden()
  onTestFinished(devtools(garden, { name: 'Garden', enabled: true }))
  sow(3, 'Ivy')
  await vi.waitFor(() => expect(connection.send).toHaveBeenCalledOnce())
  expect(connection.send.mock.calls[0][0].type).toBe('sow')
})
