import { asMutable, createHistory, registerTracker, signal, snapshot, toRaw, transaction } from '@frond/core'
import { selectionReader, withSignals } from '@frond/core/adapter'
import { deserialize, serialize } from '@frond/core/persist'
import { afterChangeSet, connect, idOf, kindOf, matchItems, mergeItems, unmovedItems } from '@frond/core/sync'
import { expect, test } from 'vitest'
import { card, createBoard } from './board.js'

test("the program's own sync engine hears local writes, and brings in remote ones that are no undo steps", () => {
  const board = createBoard()
  const history = createHistory(board)
  const sent = []
  const connection = connect(board, { exclude: [['filter']], onWrites: (writes) => sent.push(...writes) })
  transaction(() => board.cards.push(card('a', 'Water')), 'add')
  board.cards[0].done = true
  connection.receive(
    () => (board.notes = 'moss'),
    (error) => expect.unreachable(error),
  )
  expect(connection.pathsTo(toRaw(board.cards[0]))).toEqual([['cards', 0]])
  history.undo()
  connection.dispose()
  board.notes += 'es'

  expect(sent).toMatchObject([
    { type: 'splice', index: 0, removed: [], added: [{ id: 'a' }], action: 'add', isReplay: false },
    { type: 'replace', key: 'done', value: true, previous: false, isReplay: false },
    { type: 'replace', key: 'done', value: false, previous: true, isReplay: true },
  ])
  expect(sent[0].target).toBe(toRaw(board.cards))
  expect(board.notes).toBe('mosses')
})

test('the helpers for a sync engine match and merge lists, and wait for a change set', () => {
  const [a, b, c] = ['a', 'b', 'c'].map((id) => card(id, id))
  const sources = matchItems([a, b, c], [c, { ...a }, b])
  expect([sources, unmovedItems(sources)]).toEqual([
    [2, 0, 1],
    [1, 2],
  ])
  expect(mergeItems([a], [b, a], [a, c])).toEqual([b, a, c])
  expect([idOf(a), kindOf(new Map()), kindOf(new Date())]).toEqual(['a', 'map', undefined])

  const order = []
  transaction(() => {
    afterChangeSet(() => order.push('after'))
    order.push('inside')
  })
  expect(order).toEqual(['inside', 'after'])
})

test("the program's own adapter renders again for what it read", () => {
  let running
  function runAs(reader, fn) {
    const previous = running
    running = reader
    try {
      return fn()
    } finally {
      running = previous
    }
  }
  registerTracker({
    isTracking: () => running !== undefined,
    untracked: (fn) => runAs(undefined, fn),
    createDependency() {
      const readers = []
      return {
        track: () => void readers.push(running),
        trigger: () => new Set(readers.splice(0)).forEach((reader) => reader()),
      }
    },
  })
  const [board, mark, seen] = [createBoard(), signal('!'), []]
  const read = withSignals(selectionReader(() => board.notes + mark.value))
  const render = () => runAs(render, () => seen.push(read()))
  render()
  board.filter = 'done'
  board.notes = 'moss'
  mark.value = '?'
  expect([...new Set(seen)]).toEqual(['fern!', 'moss!', 'moss?'])
})

test('a snapshot is handed on as it is, and as text of a bounded length', () => {
  const board = snapshot(createBoard())
  expect(asMutable(board)).toBe(board)
  const text = serialize(board)
  expect(deserialize(text)).toEqual(board)
  expect(() => deserialize(text, { maxLength: 10 })).toThrow()
})
