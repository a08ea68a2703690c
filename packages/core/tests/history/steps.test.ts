import {
  action,
  batch,
  createHistory,
  effect,
  inspect,
  proxy,
  subscribe,
  touch,
  transaction,
} from '@frond/core'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { changeSetsOf, resultsOf } from '../support/observers.js'

function setUp(options?: Parameters<typeof createHistory>[1]) {
  const state = proxy({ count: 0, text: '', list: [1, 2, 3] })
  const history = createHistory(state, options)
  const counts = (...values: number[]) => values.forEach((value) => (state.count = value))
  return { state, history, counts }
}

afterEach(() => vi.useRealTimers())

describe('a history', () => {
  test('makes one step of each change set, with its name, time and patches', () => {
    vi.useFakeTimers({ now: 1000 })
    const { state, history } = setUp()
    transaction(() => (state.count++, state.list.pop()), 'edit')
    state.count++
    expect(history.entries.map(({ name }) => name)).toEqual(['edit', undefined])
    expect({ ...history.entries[0] }).toEqual({
      name: 'edit',
      time: 1000,
      patches: [
        { op: 'replace', path: ['count'], value: 1 },
        { op: 'remove', path: ['list', 2] },
      ],
      inversePatches: [
        { op: 'add', path: ['list', 2], value: 3 },
        { op: 'replace', path: ['count'], value: 0 },
      ],
    })
  })

  test('is reactive, in step with its store, and has bound methods', () => {
    const { state, history, counts } = setUp()
    const { undo, redo } = history
    const shown = resultsOf(
      () => `${state.count} ${history.index}/${history.entries.length} ${history.canUndo} ${history.canRedo}`,
    )
    counts(5)
    for (const call of [undo, undo, redo, redo]) call(new Event('click'))
    expect(shown).toEqual(['0 0/0 false false', '5 1/1 true false', '0 0/1 false true', '5 1/1 true false'])
  })

  test('forgets the undone steps at the next edit', () => {
    const { state, history, counts } = setUp()
    counts(1, 2, 3)
    history.goTo(1)
    counts(9)
    expect([history.canRedo, history.entries.length]).toEqual([false, 2])
    history.undo()
    expect(state.count).toBe(1)
  })

  test('goes to an index as one change set, and no further than its ends', () => {
    const { state, history, counts } = setUp()
    counts(1, 2, 3)
    const sets = changeSetsOf(state)
    expect([-5, 2, 99].map((index) => (history.goTo(index), state.count))).toEqual([0, 2, 3])
    expect(sets).toHaveLength(3)
    expect(() => history.goTo(0.5)).toThrow('a whole number')
  })

  test('keeps the latest steps up to its limit, which is 100 by default', () => {
    for (const [limit, expected] of [
      [undefined, 50],
      [2, 148],
      [0, 150],
    ]) {
      const { state, history } = setUp({ limit })
      while (state.count < 150) state.count++
      history.goTo(0)
      expect(state.count).toBe(expected)
    }
    expect(() => setUp({ limit: -1 })).toThrow('limit')
    expect(() => setUp({ mergeWithin: NaN })).toThrow('mergeWithin')
  })

  test.each([
    ['a value that is put back', (state) => (state.count++, state.count--)],
    ['a key that comes and goes', (state) => ((state.extra = {}), (state.extra.n = 1), delete state.extra)],
    ['an item that comes and goes', (state) => (state.list.splice(1, 0, 9), state.list.splice(1, 1))],
    ['two reversals', (state) => state.list.reverse().reverse()],
    ['a touch', (state) => touch(state)],
  ])('makes no step of %s, and keeps what there is to redo', (_, write) => {
    const { state, history, counts } = setUp()
    counts(1)
    history.undo()
    batch(() => write(state))
    expect([history.canUndo, history.canRedo]).toEqual([false, true])
  })

  test('makes no step of what is ignored, filtered out, loaded or time-travelled', () => {
    const { state, history } = setUp({ filter: ({ path }) => path[0] !== 'text' })
    expect(history.ignore(() => ++state.count)).toBe(1)
    state.text = 'filtered'
    for (const origin of ['frond:storage', 'frond:devtools']) transaction(() => state.count++, { origin })
    expect(history.canUndo).toBe(false)
    batch(() => (history.ignore(() => state.count++), (state.text = 'kept'), state.list.pop()))
    history.undo()
    expect(state).toEqual({ count: 4, text: 'kept', list: [1, 2, 3] })
  })

  test.each(['frond:storage', 'frond:devtools', 'frond:sync', 'frond:hydrate'])(
    'ignores the origin %s, and what effects write in reaction',
    (origin) => {
      const state = proxy({ count: 0, double: 0 })
      const history = createHistory(state)
      effect(() => void (state.double = state.count * 2))
      transaction(() => state.count++, { origin })
      expect([state.double, history.canUndo]).toEqual([2, false])
      state.count++
      expect(history.canUndo).toBe(true)
    },
  )

  test('ignores what a listener writes when it hears of an undo later, and no other write', async () => {
    const state = proxy({ count: 0, heard: 0 })
    const history = createHistory(state)
    state.count++
    subscribe(state, () => state.heard++, { filter: ({ path }) => path[0] === 'count' })
    history.undo()
    await null
    expect([state.heard, history.canRedo, history.index]).toEqual([1, true, 0])
    state.heard++
    expect(history.index).toBe(1)
  })

  test('records again after an ignored function has thrown', () => {
    const { history, counts } = setUp()
    expect(() => history.ignore(() => expect.unreachable())).toThrow()
    counts(1)
    expect(history.canUndo).toBe(true)
  })

  test('ignores what effects and listeners write in reaction to an undo', () => {
    const { state, history, counts } = setUp()
    counts(1)
    history.ignore(() => effect(() => void (state.text = `${state.count}`)))
    subscribe(state, () => state.list.push(0), { sync: true, filter: ({ path }) => path[0] === 'count' })
    history.undo()
    expect([state.text, state.list.length, history.canRedo, history.entries.length]).toEqual([
      '0',
      4,
      true,
      1,
    ])
  })

  test('takes back an undo that was part of a failed transaction', () => {
    const { state, history, counts } = setUp()
    counts(1)
    expect(() => transaction(() => (history.undo(), history.clear(), expect.unreachable()))).toThrow()
    expect([state.count, history.index]).toEqual([1, 1])
    history.undo()
    expect(state.count).toBe(0)
  })

  test('forgets on clear, also the writes of the same batch', () => {
    const { state, history, counts } = setUp()
    counts(1)
    batch(() => (counts(2), history.clear()))
    expect([state.count, history.entries]).toEqual([2, []])
  })

  test('resets to the state at its creation, past its limit and ignored writes, any number of times', () => {
    const { state, history, counts } = setUp({ limit: 1 })
    for (let round = 0; round < 2; round++) {
      counts(1, 2, 3)
      history.ignore(() => state.list.pop())
      history.reset()
      expect([state, history.entries]).toEqual([{ count: 0, text: '', list: [1, 2, 3] }, []])
    }
  })

  test('does nothing once it is disposed of', () => {
    const { state, history, counts } = setUp()
    counts(1)
    history.dispose()
    counts(2)
    history.undo()
    history.reset()
    expect([state.count, history.canUndo, inspect(state).listeners]).toEqual([2, false, 0])
  })
})

describe('a group', () => {
  test('makes one step of a drag, with a failing action on the way', () => {
    const layer = proxy({ opacity: 100, locked: false })
    const history = createHistory(layer)
    const failing = action(() => ((layer.opacity = 0), (layer.locked = true), expect.unreachable()))
    history.startGroup('fade')
    for (const opacity of [80, 60, 40, 20]) {
      layer.opacity = opacity
      if (opacity === 60) expect(failing).toThrow()
    }
    history.endGroup()
    expect(history.entries.map(({ name }) => name)).toEqual(['fade'])
    history.undo()
    expect([layer, history.canUndo]).toEqual([{ opacity: 100, locked: false }, false])
    history.redo()
    expect(layer).toEqual({ opacity: 20, locked: false })
  })

  test('lets everyone see each write as it is made, returns the result, and ends on a throw', () => {
    const { state, history, counts } = setUp()
    const seen = resultsOf(() => state.count)
    expect(history.group(() => (counts(1, 2), 'result'))).toBe('result')
    expect(() => history.group(() => (counts(3, 4), expect.unreachable()))).toThrow()
    counts(5)
    expect([seen, history.entries.length]).toEqual([[0, 1, 2, 3, 4, 5], 3])
  })

  test('nests, takes no event for its name, and ignores a spare end', () => {
    const { history, counts } = setUp()
    history.endGroup()
    history.startGroup(new Event('pointerdown'))
    history.group(() => counts(1), 'inner')
    counts(2)
    history.endGroup()
    counts(3)
    expect(history.entries.map(({ name }) => name)).toEqual([undefined, undefined])
  })

  test('that ends where it began is no step', () => {
    const { history, counts } = setUp()
    history.group(() => counts(1, 2, 0))
    expect(history.canUndo).toBe(false)
  })

  test('that passes its start on the way is still one step', () => {
    const { state, history, counts } = setUp()
    counts(5)
    history.group(() => counts(6, 5, 4, 3))
    history.undo()
    expect([state.count, history.index]).toEqual([5, 1])
  })

  test('can be undone while it is open, and goes on as a new step', () => {
    const { state, history, counts } = setUp()
    history.group(() => (counts(1, 2), history.undo(), counts(3, 4)))
    history.undo()
    expect([state.count, history.entries.length]).toEqual([0, 1])
  })
})

describe('with mergeWithin', () => {
  function type(state: { text: string }, text: string, pause: number) {
    for (const letter of text) {
      vi.advanceTimersByTime(pause)
      state.text += letter
    }
  }

  test('typing joins for as long as no pause is longer', () => {
    vi.useFakeTimers()
    const { state, history } = setUp({ mergeWithin: 500 })
    type(state, 'fern', 500)
    type(state, 's', 501)
    expect([1, 0].map((index) => (history.goTo(index), state.text))).toEqual(['fern', ''])
  })

  test('nothing joins a group, or a step that has been undone and redone', () => {
    vi.useFakeTimers()
    const { state, history } = setUp({ mergeWithin: 500 })
    type(state, 'a', 1)
    history.group(() => type(state, 'b', 1))
    type(state, 'c', 1)
    history.undo()
    history.redo()
    type(state, 'd', 1)
    expect(history.entries).toHaveLength(4)
  })
})

test('deleting a key and adding it again is a step only if that changes the order', () => {
  const map = proxy(new Map(Object.entries({ a: 1, b: 2 })))
  const history = createHistory(map)
  batch(() => (map.delete('b'), map.set('b', 2)))
  expect(history.canUndo).toBe(false)
  batch(() => (map.delete('a'), map.set('a', 1)))
  expect([history.index, ...map.keys()]).toEqual([1, 'b', 'a'])
  history.undo()
  expect([...map.keys()]).toEqual(['a', 'b'])
})
