// The rule of undo: a store shows what its standing edits give when they are made in order from the start. This
// plays steps, commits and other people's writes, in place and by copy, against a model that does just that.

import assert from 'node:assert/strict'
import { createHistory, proxy, snapshot, stage, transaction } from '@frond/core'
import fc from 'fast-check'
import { test } from 'vitest'
import { fuzzing } from '../support/property.js'

type Card = { id: number; name: string; a: number; b: number; tags: string[] }
type Pairs = [key: unknown, card: Card][]
type Edit = { kind: string; name: string; to: number; value: number; switches: { isOn: boolean }[] }

/** How a column holds its cards. `put` and `take` work in place, and a keyed column knows no order. */
const SHAPES = {
  arrays: {
    create: (pairs: Pairs) => pairs.map(([, card]) => card),
    pairsIn: (cards): Pairs => [...cards.entries()],
    put: (cards, card, at) => cards.splice(at % (cards.length + 1), 0, card),
    take: (cards, key) => cards.splice(key, 1),
    replace: (cards, key, card) => (cards[key] = card),
  },
  records: {
    create: (pairs: Pairs) => Object.fromEntries(pairs),
    pairsIn: (cards): Pairs => Object.entries(cards),
    put: (cards, card) => (cards[card.id] = card),
    take: (cards, key) => delete cards[key],
    replace: (cards, key, card) => (cards[key] = card),
  },
  Maps: {
    create: (pairs: Pairs) => new Map(pairs),
    pairsIn: (cards): Pairs => [...cards],
    put: (cards, card) => cards.set(card.id, card),
    take: (cards, key) => cards.delete(key),
    replace: (cards, key, card) => cards.set(key, card),
  },
  Sets: {
    create: (pairs: Pairs) => new Set(pairs.map(([, card]) => card)),
    pairsIn: (cards): Pairs => [...cards.entries()],
    put: (cards, card) => cards.add(card),
    take: (cards, key) => cards.delete(key),
    replace: (cards, key, card) => (cards.delete(key), cards.add(card)),
  },
}

const newCard = (id: number): Card => ({ id, name: `card ${id}`, a: 0, b: 0, tags: [] })
const FIRST = [[0, 1, 2], [3], []]

/** Each card with its column, by name. */
function replay(edits: Edit[]) {
  const cards = new Map(
    FIRST.flatMap((ids, column) => ids.map((id) => [`card ${id}`, { ...newCard(id), column }])),
  )
  for (const { kind, name, to, value, switches } of edits) {
    if (!switches.every(({ isOn }) => isOn)) continue
    const card = cards.get(name)
    if (kind === 'add') cards.set(name, { ...newCard(value), column: to })
    else if (kind === 'remove') cards.delete(name)
    else if (!card || kind === 'reorder') continue
    else if (kind === 'move') card.column = to
    else if (kind === 'tag') card.tags.push(`tag ${value}`)
    else card[kind] = value
  }
  return [...cards.values()]
}

function play(shape: (typeof SHAPES)[keyof typeof SHAPES], script) {
  const columns = FIRST.map((ids, id) => ({ id, cards: shape.create(ids.map((id) => [id, newCard(id)])) }))
  const state = proxy<any>({ columns })
  const history = createHistory(state, { limit: 6 })
  const edits: Edit[] = []
  const commits: { isOn: boolean; revert(): void }[] = []
  let serial = 10
  const shown = () =>
    state.columns.flatMap(({ cards }, column) =>
      shape.pairsIn(cards).map(([key, card]) => ({ key, card, column })),
    )

  /** Style 0 is in place. Each further one copies one more level. */
  function write({ kind: wanted, at, to, style }, switches: Edit['switches']) {
    const change = (column: number, edit: (cards) => unknown) => {
      const { cards: old } = state.columns[column]
      const cards = style === 0 ? old : shape.create(shape.pairsIn(old))
      edit(cards)
      if (style === 1) state.columns[column].cards = cards
      if (style === 2) state.columns = state.columns.with(column, { ...state.columns[column], cards })
    }
    const value = serial++
    const { key, card, column } = shown()[at % shown().length] ?? {}
    const kind = !card ? 'add' : wanted === 'move' && to === column ? 'reorder' : wanted
    const edited = (fields) => (style === 0 ? Object.assign(card, fields) : { ...card, ...fields })
    edits.push({ kind, name: kind === 'add' ? `card ${value}` : card.name, to, value, switches })
    if (kind === 'add') return change(to, (cards) => shape.put(cards, newCard(value), at))
    if (kind === 'remove') return change(column, (cards) => shape.take(cards, key))
    if (kind === 'tag' && style === 0) return card.tags.push(`tag ${value}`)
    if (kind === 'move' || kind === 'reorder') {
      change(column, (cards) => shape.take(cards, key))
      return change(to, (cards) => shape.put(cards, edited({}), at))
    }
    const fields = kind === 'tag' ? { tags: [...card.tags, `tag ${value}`] } : { [kind]: value }
    if (style === 0) edited(fields)
    else change(column, (cards) => shape.replace(cards, key, edited(fields)))
  }

  function commit(move, step?: { isOn: boolean }) {
    const own = { isOn: true, revert: () => history.ignore(change.revert) }
    const change = stage(state, () => write(move, step ? [own, step] : [own]), { meta: step })
    if (step) change.commit()
    else history.ignore(change.commit)
    commits.push(own)
  }

  const travel = (entry, isOn: boolean) => entry && (entry.meta.isOn = isOn)
  const remotely = (fn: () => unknown) => transaction(fn, { origin: 'frond:sync' })
  const roles = {
    step: (move, step = { isOn: true }) => transaction(() => write(move, [step]), { meta: step }),
    theirs: (move) => remotely(() => write(move, [])),
    refetch: () => remotely(() => (state.columns = structuredClone(snapshot(state.columns)))),
    commit: (move) => commit(move),
    'commit as a step': (move) => commit(move, { isOn: true }),
    revert({ at }) {
      for (const own of commits.splice(at % commits.length, 1)) (own.revert(), (own.isOn = false))
    },
    undo: () => travel(history.undo(), false),
    redo: () => travel(history.redo(), true),
  }
  const byName = (cards) => cards.toSorted((a, b) => a.name.localeCompare(b.name))
  for (const move of script) {
    roles[move.role](move)
    const actual = shown().map(({ card, column }) => ({ ...card, tags: [...card.tags], column }))
    assert.deepEqual(byName(actual), byName(replay(edits)))
  }
}

const scripts = fc.array(
  fc.record({
    role: fc.constantFrom(
      'step',
      'step',
      'theirs',
      'refetch',
      'commit',
      'commit as a step',
      'revert',
      'undo',
      'undo',
      'redo',
    ),
    kind: fc.constantFrom('add', 'remove', 'move', 'move', 'a', 'b', 'id', 'tag'),
    at: fc.nat(11),
    to: fc.nat(2),
    style: fc.nat(2),
  }),
  { maxLength: 20, size: 'max' },
)

test.each(Object.entries(SHAPES))('a board of %s shows what its standing edits give', (_, shape) => {
  fc.assert(
    fc.property(scripts, (script) => play(shape, script)),
    fuzzing(100),
  )
})
