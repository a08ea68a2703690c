import { snapshot } from '@frond/core'
import { deserialize, serialize } from '@frond/core/persist'
import fc from 'fast-check'
import { beforeEach, describe, expect, test, vi } from 'vitest'
import { fuzzing } from '../support/property.js'
import { isolate, KEY, open, settle, todo, webStorage } from './harness.js'

beforeEach(isolate)

const defaults = () => ({ name: '', fields: {}, todos: [] })
const ids = (state: any) => state.todos.map((item: any) => item.id)

/** localStorage as Chromium has it: all writes have one order, and a tab gets those of others when it listens. */
function browser() {
  const writes: [key: string, text?: string][] = []
  return function openTab(initial: object = defaults(), options = {}) {
    const cache = webStorage()
    const { setItem, removeItem } = cache
    let heard = 0
    let own: number[] = []
    const hear = (count = Infinity) => {
      for (; heard < writes.length && count-- > 0; heard++) {
        const [key, text] = writes[heard]
        own = own.filter((index) => index >= heard)
        if (!own.some((index) => writes[index][0] === key)) void (text ? setItem(key, text) : removeItem(key))
      }
    }
    cache.setItem = (key, text) => (own.push(writes.push([key, text]) - 1), setItem(key, text))
    cache.removeItem = (key) => (own.push(writes.push([key]) - 1), removeItem(key))
    hear()
    const tab = open(initial, cache, options)
    return { ...tab, cache, read: (count?: number) => (hear(count), tab.saved.load()) }
  }
}

describe('tabs that save over each other', () => {
  test.each([2, 3, 5])('lose and revive nothing, whichever of %i close', async (count) => {
    const kinds = ['add', 'add', 'delete', 'delete', 'set', 'save', 'save', 'save', 'read', 'read', 'reload']
    const moves = fc.array(fc.tuple(fc.nat(count - 1), fc.constantFrom(...kinds), fc.nat(9)), {
      maxLength: 60,
      size: 'max',
    })
    const property = fc.asyncProperty(moves, async (script) => {
      const openTab = browser()
      const first = openTab()
      first.state.name = 'first'
      first.saved.dispose()
      const tabs = Array.from({ length: count }, () => openTab())
      const alive = new Set<number>()
      const fields: Record<number, number> = {}
      for (const [id, [index, move, pick]] of script.entries()) {
        const { state, saved, read } = tabs[index]
        if (move === 'add') state.todos.splice(pick, 0, todo(alive.add(id) && id))
        if (move === 'delete') alive.delete(state.todos.splice(pick % state.todos.length, 1)[0]?.id)
        if (move === 'set') state.fields[index] = fields[index] = id
        if (move === 'save') await saved.flush()
        if (move === 'read') await read(pick)
        if (move === 'reload') tabs[index] = (saved.dispose(), openTab())
      }
      for (const { saved } of tabs) saved.dispose()
      const { state, errors } = openTab()
      expect([ids(state).sort(), snapshot(state.fields), errors]).toEqual([[...alive].sort(), fields, []])
    })
    await fc.assert(property, fuzzing(60))
  })

  const rich = () => {
    const todos = [1, 2, 3, 4, 5, 6].map((id) => todo(id))
    return {
      name: '',
      todos,
      picked: null,
      user: { token: 'old', seen: new Set([1]), log: [1] },
      sizes: new Map([['a', { x: 1 }]]),
    }
  }

  test.each<[string, (state: any) => unknown]>([
    ['a move', ({ todos }) => todos.splice(4, 0, ...todos.splice(2, 1))],
    ['an insertion', ({ todos }) => todos.splice(3, 0, todo(9))],
    ['edits at both ends', ({ todos }) => (todos[0].done = todos[5].done = true)],
    ['a new alias', (state) => (state.picked = state.todos[3])],
    ['a null', ({ user }) => (user.token = null)],
    ['a deleted key', ({ user }) => delete user.token],
    ['a Set', ({ user }) => user.seen.add(2).delete(1)],
    ['a list without ids', ({ user }) => user.log.push(2)],
    ['a Map', ({ sizes }) => sizes.set('b', { x: 2 }).get('a').x++],
  ])('make a closed tab’s edit again: %s', async (_name, edit) => {
    const openTab = browser()
    const [closing, other] = [openTab(rich()), openTab(rich())]
    closing.state.name = 'first'
    await closing.saved.flush()
    await other.read()
    edit(closing.state)
    closing.saved.dispose()
    other.state.name = closing.state.name = 'other'
    other.saved.dispose()
    expect(serialize(openTab(rich()).state)).toBe(serialize(closing.state))
  })
})

describe('the keys beside the text', () => {
  test('hold no replaced value and no other row, and are gone after ten seconds', async () => {
    const rows = Array.from({ length: 500 }, (_, id) => todo(id))
    const storage = webStorage(new Map([[KEY, serialize({ token: 'secret', rows })]]))
    const { state, saved } = open({}, storage)
    state.token = ''
    state.rows[250].done = true
    await saved.flush()
    const [, beside] = storage.texts.values()
    expect(beside.match(/secret|Todo \d+/g)).toEqual(['Todo 250', 'Todo 250'])
    await vi.advanceTimersByTimeAsync(10_000)
    expect([...storage.texts.keys()]).toEqual([KEY])
  })

  test('give way to the text when room is short', async () => {
    const storage = webStorage()
    const { setItem } = storage
    storage.setItem = (key, text) => {
      if ([...new Map(storage.texts).set(key, text).values()].join('').length > 1500) throw new Error('full')
      setItem(key, text)
    }
    const { state, saved, errors } = open(defaults(), storage)
    for (const length of [1, 1000, 1300]) {
      state.name = 'x'.repeat(length)
      await saved.flush()
    }
    expect([deserialize(storage.getItem(KEY)!), errors]).toEqual([snapshot(state), []])
  })

  test('get one edit for all the saves that a full storage has refused', async () => {
    const storage = webStorage(new Map([[KEY, serialize({ count: 0, name: '' })]]))
    const { setItem } = storage
    const { state, saved } = open({ count: 0, name: '' }, storage)
    storage.setItem = () => expect.unreachable('full')
    state.name = 'Fern'
    while (state.count++ < 20) await expect(saved.flush()).rejects.toMatchObject({ kind: 'storage' })
    storage.setItem = vi.fn(setItem)
    vi.setSystemTime(Date.now() + 20_000)
    setItem(KEY, serialize({ count: 0, name: '', theme: 'dark' }))
    await saved.flush()
    expect(deserialize(storage.getItem(KEY)!)).toEqual({ count: 21, name: 'Fern', theme: 'dark' })
    // The text, the refused saves, and the write after them.
    expect(storage.setItem).toHaveBeenCalledTimes(3)
  })

  test.each([null, '{"name":"put"}'])('are not added to a text that the app has made %s', async (text) => {
    const storage = webStorage()
    const first = open(defaults(), storage)
    first.state.todos.push(todo(1))
    first.saved.dispose()
    void (text ? storage.setItem(KEY, text) : storage.removeItem(KEY))
    const second = open(defaults(), storage)
    second.state.name = 'second'
    await second.saved.flush()
    expect([ids(second.state), ids(open(defaults(), storage).state)]).toEqual([[], []])
  })

  test('are ignored when they are damaged', () => {
    const texts = {
      [KEY]: '{"name":"Fern"}',
      'app:frond:a:1:unsaved': '{',
      'app:frond:b:2:unsaved': '[1]',
      'app:frond:x': '',
    }
    const { state, errors } = open(defaults(), webStorage(new Map(Object.entries(texts))))
    expect([state.name, errors]).toEqual(['Fern', []])
  })
})

describe('clear()', () => {
  async function withNote() {
    const openTab = browser()
    const [leaving, other] = [openTab(), openTab()]
    other.state.todos.push(todo('note'))
    await other.saved.flush()
    await leaving.read()
    return { openTab, leaving, other }
  }

  test('returns other tabs to their defaults, and they save nothing back', async () => {
    const { leaving, other } = await withNote()
    await leaving.saved.clear()
    await other.read()
    await vi.runAllTimersAsync()
    expect([ids(other.state), other.cache.getItem(KEY)]).toEqual([[], null])
  })

  test('holds against a tab that first hears of the save after it', async () => {
    const { leaving, other } = await withNote()
    await leaving.saved.clear()
    Object.assign(leaving.state, { todos: [], name: 'next' })
    await leaving.saved.flush()
    expect([...leaving.cache.texts.values()].join()).not.toContain('Todo note')
    other.state.todos[0].done = true
    await other.read()
    expect([ids(other.state), other.state.name]).toEqual([[], 'next'])
  })

  test('holds against a tab that saves before it hears, and closes', async () => {
    const { openTab, leaving, other } = await withNote()
    await leaving.saved.clear()
    other.state.name = 'late'
    other.saved.dispose()
    const next = openTab()
    expect([ids(next.state), next.cache.getItem(KEY)]).toEqual([[], expect.not.stringContaining('note')])
  })

  test.each(['pagehide', 'beforeunload'])(
    'holds whichever of its calls to an asynchronous storage the page closes on (%s)',
    async (event) => {
      for (let allowed = 0, hasEnded = false; !hasEnded; allowed++) {
        const shared = webStorage()
        const other = open(defaults(), shared)
        other.state.todos.push(todo('note'))
        await other.saved.flush()

        const window = new EventTarget()
        vi.stubGlobal('window', window)
        let left = Infinity
        // As in IndexedDB, a call that the closing cuts short has no effect.
        const call = (act: () => unknown) =>
          new Promise((resolve) => left-- > 0 && resolve(Promise.resolve().then(act)))
        const leaving = open(defaults(), {
          getItem: (key: string) => call(() => shared.getItem(key)),
          setItem: (key: string, text: string) =>
            key.endsWith('unsaved') ? shared.setItem(key, text) : call(() => shared.setItem(key, text)),
          removeItem(key: string) {
            if (key.endsWith('unsaved')) shared.removeItem(key)
            return call(() => shared.removeItem(key))
          },
          listKeys: (prefix: string) =>
            call(() => [...shared.texts.keys()].filter((key) => key.startsWith(prefix))),
        })
        await leaving.saved.ready
        left = allowed
        void leaving.saved.clear().then(() => (hasEnded = true))
        // After beforeunload, the page runs on for a while.
        if (event === 'beforeunload') window.dispatchEvent(new Event(event))
        await settle()
        window.dispatchEvent(new Event('pagehide'))
        await other.saved.load()
        expect(ids(other.state), `after ${allowed} calls`).toEqual([])
      }
    },
  )

  test('does not hold against a backup that is put back', async () => {
    const { openTab, leaving } = await withNote()
    const backup = leaving.cache.getItem(KEY)!
    await leaving.saved.clear()
    leaving.cache.setItem(KEY, backup)
    expect(ids(openTab().state)).toEqual(['note'])
  })
})

describe('a page that closes on an asynchronous storage', () => {
  async function closeAfter(texts: Map<string, string>, edit: (state: any) => unknown, options = {}) {
    const window = new EventTarget()
    vi.stubGlobal('window', window)
    const { getItem, setItem, removeItem } = webStorage(texts)
    let isClosed = false
    const answer = (value: unknown) => new Promise((resolve) => isClosed || resolve(value))
    const storage = {
      getItem: (key: string) => answer(getItem(key)),
      setItem: (key: string, text: string) => answer(setItem(key, text)),
      removeItem: (key: string) => answer(removeItem(key)),
      listKeys: (prefix: string) => answer([...texts.keys()].filter((key) => key.startsWith(prefix))),
    }
    const { state, saved } = open({ name: '', log: [] }, storage, options)
    await saved.ready
    edit(state)
    isClosed = true
    window.dispatchEvent(new Event('pagehide'))
    await settle()
  }

  test.each([null, '{"name":"","log":[1]}'])(
    'leaves its edit for the next release to migrate (stored: %s)',
    async (text) => {
      const texts = new Map(text ? [[KEY, text]] : [])
      await closeAfter(texts, (state) => (state.name = 'Fern'))
      const migrations = { 1: ({ name, log }: any) => ({ title: name, count: log.length }) }
      const { state } = open({ title: '', count: 0 }, webStorage(texts), { version: 1, migrations })
      expect([state, [...texts.keys()].filter((key) => key.endsWith('unsaved'))]).toEqual([
        { title: 'Fern', count: text ? 1 : 0 },
        [],
      ])
    },
  )

  test('leaves its edit with syncTabs off too', async () => {
    const texts = new Map()
    await closeAfter(texts, (state) => state.log.push(1), { syncTabs: false })
    await closeAfter(texts, (state) => state.log.push(2), { syncTabs: false })
    expect(open({ name: '', log: [] }, webStorage(texts)).state.log).toEqual([1, 2])
  })
})

test('an edit that is made again keeps the aliases of the objects that it only refers to', async () => {
  const team = () => {
    const users = [1, 2, 3, 4, 5].map((id) => ({ id }))
    return { users, name: '', todos: [{ id: 1, owner: users[2] }] }
  }
  const openTab = browser()
  const [closing, other] = [openTab(team()), openTab(team())]
  closing.state.name = 'first'
  await closing.saved.flush()
  await other.read()
  closing.state.todos[0].id = 2
  closing.saved.dispose()
  other.state.name = 'other'
  other.saved.dispose()
  const { state } = openTab(team())
  expect([ids(state), state.users.indexOf(state.todos[0].owner)]).toEqual([[2], 2])
})

test('an edit is made again in an object that has lost an alias, and holds a Map with objects for keys', async () => {
  const defaults = () => {
    const tag = { name: 'tag' }
    const counts = new Map([[tag, 1]])
    return { counts, notes: [{ text: '', tags: [tag], counts }], picked: null }
  }
  const storage = webStorage(new Map([[KEY, '{}']]))
  const { state, saved } = open(defaults(), storage, { version: 1 })
  const first = storage.getItem(KEY)!
  state.picked = state.notes[0]
  await saved.flush()
  state.picked.text = 'edited'
  await saved.flush()
  storage.setItem(KEY, first)
  const { notes, picked } = open(defaults(), storage, { version: 1 }).state
  expect([notes[0].text, picked.text]).toEqual(['edited', 'edited'])
})

test('an edit that replaces an object at one place leaves it in the list without ids that also holds it', async () => {
  const defaults = () => {
    const style = { size: 1 }
    const line = { style }
    return { styles: new Map([['title', style]]), lines: [line], picked: line }
  }
  const storage = webStorage(new Map([[KEY, '{}']]))
  const { state, saved } = open(defaults(), storage, { version: 1 })
  const first = storage.getItem(KEY)!
  state.styles.set('title', { size: 2 })
  await saved.flush()
  storage.setItem(KEY, first)
  const { styles, lines, picked } = open(defaults(), storage, { version: 1 }).state
  expect([styles.get('title').size, lines[0].style.size, picked.style.size]).toEqual([2, 1, 1])
})
