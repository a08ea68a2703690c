import 'fake-indexeddb/auto'
import { createHistory, snapshot } from '@frond/core'
import { indexedDbStorage, serialize } from '@frond/core/persist'
import fc from 'fast-check'
import { beforeEach, describe, expect, test, vi } from 'vitest'
import { fuzzing } from '../support/property.js'
import { isolate, memoryStorage, open, storageAfter, todo } from './harness.js'

const defaults = () => ({ name: '', theme: '', todos: [] })

describe('with IndexedDB and a real channel', () => {
  test('a write made while the database opens stays on top of the saved data', async () => {
    await indexedDbStorage('opening').setItem('app', serialize({ name: 'Fern', theme: 'sepia' }))
    const { state, saved } = open(defaults(), indexedDbStorage('opening'))
    state.theme = 'dark'
    expect(saved.status).toBe('loading')
    await saved.ready
    expect(state).toEqual({ name: 'Fern', theme: 'dark', todos: [] })
    await saved.clear()
    expect(await indexedDbStorage('opening').getItem('app')).toBeUndefined()
  })

  test("edits made at the same moment all survive, and none is in the other tab's undo", async () => {
    const start = () => open(defaults(), indexedDbStorage('tabs'))
    const [first, second] = [start(), start()]
    const history = createHistory(first.state)
    await Promise.all([first.saved.ready, second.saved.ready])
    Object.assign(first.state, { name: 'Fern' }).todos.push(todo(1))
    Object.assign(second.state, { theme: 'dark' }).todos.push(todo(2))
    await Promise.all([first.saved.flush(), second.saved.flush()])
    await vi.waitFor(() => expect(first.state).toEqual(second.state), 30_000)

    const reloaded = start()
    await reloaded.saved.ready
    expect(reloaded.state).toEqual(first.state)
    expect(first.state).toEqual({
      name: 'Fern',
      theme: 'dark',
      todos: expect.arrayContaining([todo(1), todo(2)]),
    })
    while (history.canUndo) history.undo()
    expect(first.state).toEqual({ name: '', theme: 'dark', todos: [todo(2)] })
  })
})

describe('with a storage of which each tab reads its own cache', () => {
  beforeEach(isolate)

  function cachingTabs(count: number, text: string | null = null) {
    const shared = { text, saves: 0 }
    const tabs = Array.from({ length: count }, () => {
      const cache = memoryStorage(text)
      cache.setItem.mockImplementation((_key, next) => {
        cache.text = shared.text = next
        shared.saves++
      })
      const tab = open(defaults(), cache)
      const catchUp = () => {
        cache.text = shared.text
        return tab.saved.load()
      }
      return { ...tab, catchUp }
    })
    async function settleAll() {
      for (let rounds = 0, saves = -1; saves !== shared.saves; rounds++) {
        expect(rounds).toBeLessThan(5)
        saves = shared.saves
        for (const tab of tabs) await tab.catchUp().then(tab.saved.flush)
      }
    }
    return { tabs, shared, settleAll }
  }

  test('a tab whose saves were written over merges them in again', async () => {
    const { tabs, settleAll } = cachingTabs(2)
    for (let id = 0; id < 50; id++) {
      tabs[0].state.todos.push(todo(id))
      await tabs[0].saved.flush()
    }
    tabs[1].state.name = 'Fern'
    await tabs[1].saved.flush()
    await settleAll()
    for (const { state } of tabs) expect([state.name, state.todos.length]).toEqual(['Fern', 50])
  })

  test('a tab that slept through many visits does not bring back what they deleted', async () => {
    const storage = memoryStorage()
    const sleeper = open(defaults(), storage)
    sleeper.state.todos.push(todo(1))
    await sleeper.saved.flush()
    for (let visit = 0; visit < 40; visit++) {
      const { state, saved } = open(defaults(), storage)
      Object.assign(state, { todos: [], name: `Visit ${visit}` })
      saved.dispose()
    }
    await sleeper.saved.load()
    expect(sleeper.state.todos).toEqual([])
    expect(Object.keys(JSON.parse(storage.text!).writers)).toHaveLength(16)
  })

  test('a first save is recovered when the list of writers is full', async () => {
    const storage = await storageAfter(defaults(), () => {})
    for (let visit = 0; visit < 20; visit++) {
      const { state, saved } = open(defaults(), storage)
      state.name = `Visit ${visit}`
      saved.dispose()
    }
    const { tabs, settleAll } = cachingTabs(2, storage.text)
    tabs.forEach(({ state }, id) => state.todos.push(todo(id)))
    for (const { saved } of tabs) await saved.flush()
    await settleAll()
    expect(tabs[0].state.todos).toHaveLength(2)
  })

  test.each([2, 3])(
    '%i tabs converge and keep every edit, in any order of saves and reads',
    async (count) => {
      const moves = fc.array(
        fc.tuple(fc.nat(count - 1), fc.constantFrom('add', 'count', 'save', 'save', 'read')),
        { maxLength: 40, size: 'max' },
      )
      const property = fc.asyncProperty(moves, async (script) => {
        const { tabs, settleAll } = cachingTabs(count)
        const added: number[] = []
        const counts: Record<string, number> = {}
        for (const [id, [index, move]] of script.entries()) {
          const { state, saved, catchUp } = tabs[index]
          if (move === 'add') state.todos.push(todo(added[added.push(id) - 1]))
          else if (move === 'count') state[`count${index}`] = counts[`count${index}`] = id
          else await (move === 'save' ? saved.flush() : catchUp())
        }
        await settleAll()
        const result: any = snapshot(tabs[0].state)
        for (const tab of tabs) expect(snapshot(tab.state)).toEqual(result)
        expect(result).toMatchObject(counts)
        expect(result.todos.map((item: any) => item.id).sort()).toEqual(added.sort())
      })
      await fc.assert(property, fuzzing())
    },
  )
})
