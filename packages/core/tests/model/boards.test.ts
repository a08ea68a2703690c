// Plays scripts on a board of three lists, whose cards have unique ids. No card may be lost or doubled.

import { batch, createHistory, proxy, restore, snapshot, stage } from '@frond/core'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { fuzzing } from '../support/property.js'

type Card = { id: number; a: number; b?: number; note: number }
type Lists = Card[][]
type Outcome = {
  time: number
  /** The step or commit as it was first made, if this is its undo, redo or revert. */
  first?: Outcome
  came: number[]
  went: number[]
  moved: { id: number; from: number; to: number }[]
}

const NAMES = ['x', 'y', 'z']
const KINDS = ['insert', 'remove', 'move', 'move', 'move and edit', 'edit']
const ROLES = [
  'step',
  'ignored',
  'undo',
  'undo',
  'redo',
  'stage',
  'stage',
  'commit',
  'revert',
  'revert',
  'fetch',
]

/** How a board holds its lists. Each of `assign` puts a new list in, with copies of one more level above it. */
const SHAPES = {
  'columns with ids': {
    create: (lists: Lists) => ({ columns: lists.map((cards, at) => ({ id: NAMES[at], cards })) }),
    listsIn: (board): Lists => board.columns.map(({ cards }) => cards),
    assign: [
      ({ board }, at, cards) => (board.columns[at].cards = cards),
      ({ board }, at, cards) => (board.columns[at] = { ...board.columns[at], cards }),
      ({ board }, at, cards) => (board.columns = board.columns.with(at, { ...board.columns[at], cards })),
      (state, at, cards) => {
        const copy = (column, index) => ({ ...column, cards: index === at ? cards : [...column.cards] })
        state.board = { ...state.board, columns: state.board.columns.map(copy) }
      },
    ],
  },
  'lists under keys': {
    create: ([x, y, z]: Lists) => ({ x, y, z }),
    listsIn: ({ x, y, z }): Lists => [x, y, z],
    assign: [
      ({ board }, at, cards) => (board[NAMES[at]] = cards),
      (state, at, cards) => (state.board = { ...state.board, [NAMES[at]]: cards }),
    ],
  },
}
type Shape = (typeof SHAPES)[keyof typeof SHAPES]

/** Some faults need one style throughout. */
const scriptsOf = (roles: string[]) =>
  fc
    .tuple(movesOf(roles), fc.option(fc.nat(4), { freq: 2 }))
    .map(([moves, style]) => moves.map((move) => ({ ...move, style: style ?? move.style })))

const movesOf = (roles: string[]) =>
  fc.array(
    fc.record({
      role: fc.constantFrom(...roles),
      kind: fc.constantFrom(...KINDS),
      at: fc.nat(11),
      to: fc.nat(11),
      style: fc.nat(9),
      waits: fc.constantFrom(false, false, false, true),
      flag: fc.boolean(),
    }),
    { maxLength: 20, size: 'max' },
  )

const without = (ids: number[], others: number[]) => ids.filter((id) => !others.includes(id))
const FIRST = [[0, 1], [2], []].map((ids) => ids.map((id): Card => ({ id, a: 0, note: 0 })))

function createPlayer(shape: Shape) {
  const state = proxy<any>({ board: shape.create(structuredClone(FIRST)) })
  const history = createHistory(state, { limit: Infinity })
  const lists = () => shape.listsIn(state.board)
  const ids = () => lists().flatMap((cards) => cards.map(({ id }) => id))
  const log: string[] = []
  /** What a refetch may bring: the server has seen any part of what has happened. */
  const pasts = [snapshot(state.board)]
  /** What each step did when it was last made, undone or redone. */
  const steps = new Map<unknown, Outcome>()
  const stages: any[] = []
  /** The cards that were added by commits that have been reverted. */
  const refused: number[] = []
  /** The cards of all reverted commits, which may have left their part to a later one. */
  const revertedCards: number[] = []
  /** Those of the commits that were reverted inside `ignore`. The undo of a later step finishes such a revert. */
  const forgotten: number[] = []
  let serial = 10

  /** Returns the id of the card. */
  function write({ kind, at, to, style, flag }, field = flag ? 'a' : 'b'): number {
    const assign = shape.assign[(style % (shape.assign.length + 1)) - 1]
    const edit = (index: number, change: (cards: Card[]) => unknown) => {
      const cards = assign ? [...lists()[index]] : lists()[index]
      change(cards)
      assign?.(state, index, cards)
    }
    const all = lists().flat()
    const isNew = kind === 'insert' || all.length === 0
    const card = isNew ? { id: serial++, a: 0, note: 0 } : all[at % all.length]
    const from = lists().findIndex((cards) => cards.includes(card))
    const fields = { [field]: serial++ }
    const edited = () => (assign ? { ...card, ...fields } : Object.assign(card, fields))
    const takeOut = () => edit(from, (cards) => cards.splice(cards.indexOf(card), 1))
    const putIn = (item: Card) => edit(to % 3, (cards) => cards.splice(to % (cards.length + 1), 0, item))
    log.push(`  ${isNew ? 'insert' : kind} ${card.id} in style ${shape.assign.indexOf(assign) + 1}`)
    batch(() => {
      if (isNew) putIn(card)
      else if (kind === 'remove') takeOut()
      else if (kind === 'edit') edit(from, (cards) => (cards[cards.indexOf(card)] = edited()))
      else if (kind === 'move' && flag && from !== to % 3) (putIn(card), takeOut())
      else (takeOut(), putIn(kind === 'move' ? card : edited()))
    })
    return card.id
  }

  function refetch({ at, to: style }) {
    const data: any = structuredClone(pasts[at % pasts.length])
    log.push(`  in style ${style % 3}`)
    if (style % 3 === 0) restore(state.board, data)
    else if (style % 3 === 1) state.board = data
    else batch(() => shape.listsIn(data).forEach((cards, index) => shape.assign[0](state, index, cards)))
  }

  const listOf = (id: number) => lists().findIndex((cards) => cards.some((card) => card.id === id))

  function changeBy(fn: () => unknown): Outcome {
    const [before, places] = [ids(), ids().map(listOf)]
    fn()
    const moves = before.map((id, at) => ({ id, from: places[at], to: listOf(id) }))
    const moved = moves.filter(({ from, to }) => to >= 0 && to !== from)
    return { time: pasts.length, came: without(ids(), before), went: without(before, ids()), moved }
  }

  /** Takes a change back. A card that is where the change put it must return, unless it is `exempt`. */
  function takeBack(made: Outcome, fn: () => void, others: number[] = []): Outcome {
    const [{ moved }, exempt] = [made, [...others, ...since(placings, made), ...unsettled(made)]]
    const due = moved.filter(({ id, to }) => !isReplaced && listOf(id) === to && !exempt.includes(id))
    const outcome = changeBy(fn)
    expect(due.filter(({ id, from }) => listOf(id) !== from)).toEqual([])
    outcome.first = made.first ?? made
    flips.push(outcome)
    return outcome
  }

  const flips: Outcome[] = []

  /** The cards whose earlier writes have been turned off or on since a change. What it found is then gone. */
  function unsettled({ time, first }: Outcome): number[] {
    const flipped = new Set<Outcome>()
    for (const flip of flips)
      if (flip.time > time && flip.first!.time <= time && flip.first !== first)
        if (!flipped.delete(flip.first!)) flipped.add(flip.first!)
    return [...flipped].flatMap(({ came, went, moved }) => [...came, ...went, ...moved.map(({ id }) => id)])
  }

  /** Set once a list may have given way to one that shares no card with it, which replays leave alone. */
  let isReplaced = false
  /** When a write last removed each card, and last put it in a list. Taking back an earlier one does not overrule those. */
  const [removals, placings] = [new Map<number, number>(), new Map<number, number>()]
  const since = (times: Map<number, number>, { time }: Outcome) =>
    [...times].filter(([, at]) => at > time).map(([id]) => id)
  const expectPresent = (expected: number[]) => isReplaced || expect(without(expected, ids())).toEqual([])

  function travel(at: number, go: () => void) {
    const entry = history.entries[at]
    if (!entry) return
    const { came, went } = steps.get(entry)!
    const overruled = [...since(removals, steps.get(entry)!), ...unsettled(steps.get(entry)!), ...refused]
    steps.set(entry, takeBack(steps.get(entry)!, go, forgotten))
    expect(without(steps.get(entry)!.went, [...came, ...forgotten])).toEqual([])
    expectPresent(without(went, [...forgotten, ...overruled]))
  }

  function commit(change) {
    if (!change || change.made) return
    change.made = changeBy(change.commit)
    // A commit that finds its card moved already has still decided where that is.
    if (change.made.moved.length === 0)
      for (const { id } of change.planned.moved) placings.set(id, change.made.time)
    expect(without(change.made.went, change.planned.went)).toEqual([])
    expectPresent(change.planned.came)
  }

  /** The cards that later steps, which still stand, have put in a list. */
  function movedSince({ time }: Outcome): number[] {
    const standing = history.entries.slice(0, history.index).map((entry) => steps.get(entry)!)
    const later = standing.filter((step) => (step.first ?? step).time > time)
    return later.flatMap(({ came, moved }) => [...came, ...moved.map(({ id }) => id)])
  }

  function revert(at: number, isIgnored: boolean) {
    const [change] = stages.splice(at, 1)
    if (!change?.made) return
    log.push(`  of card ${change.id}`)
    refused.push(...change.made.came)
    const inLaterHands = stages.filter(({ made }) => made).map(({ id }) => id)
    const overruled = [...since(removals, change.made), ...unsettled(change.made)]
    const { went } = takeBack(change.made, change.revert, [
      ...inLaterHands,
      ...revertedCards,
      ...movedSince(change.made),
    ])
    expect(without(went, refused)).toEqual([])
    revertedCards.push(change.id)
    if (isIgnored) forgotten.push(change.id)
    expectPresent(without(change.made.went, [...refused, ...inLaterHands, ...overruled]))
  }

  function play(move) {
    const { role, at, flag } = move
    const { index } = history
    const maybeIgnored = (fn: () => void) => (at % 2 ? history.ignore(fn) : fn())
    const roles = {
      step: () => write(move),
      ignored: () => history.ignore(() => write(move)),
      fetch: () => (flag || at % 2 ? history.ignore(() => refetch(move)) : refetch(move)),
      note: () => history.ignore(() => write({ ...move, kind: 'edit' }, 'note')),
      refresh: () => history.ignore(() => refetch({ ...move, at: pasts.length - 1 })),
      undo: () => travel(index - 1, history.undo),
      redo: () => travel(index, history.redo),
      stage() {
        const change: any = {}
        const recipe = () => (change.planned = changeBy(() => (change.id = write(move))))
        stages.push(Object.assign(change, stage(state, recipe)))
        if (!move.waits) maybeIgnored(() => commit(change))
      },
      commit: () => maybeIgnored(() => commit(stages.find(({ made }) => !made))),
      revert: () => maybeIgnored(() => revert(move.to % stages.length, at % 2 === 1)),
    }
    log.push(role + (at % 2 && /stage|commit|revert/.test(role) ? ', ignored' : ''))
    isReplaced ||= role === 'fetch' && shape === SHAPES['lists under keys']
    const change = changeBy(roles[role])
    if (!/undo|redo|revert/.test(role)) {
      for (const id of change.went) removals.set(id, change.time)
      const isUndoable = history.index > index
      for (const id of isUndoable ? [] : [...change.came, ...change.moved.map(({ id }) => id)])
        placings.set(id, change.time)
    }
    for (const id of change.came) removals.delete(id)
    for (const entry of history.entries) if (!steps.has(entry)) steps.set(entry, change)
    log.push(`  => ${lists().map((cards) => cards.map(({ id }) => id).join(' '))} at step ${history.index}`)
    expect(ids()).toEqual([...new Set(ids())])
    pasts.push(snapshot(state.board))
  }
  return { state, history, stages, lists, play, log }
}

describe.each(Object.entries(SHAPES))('on a board of %s', (_, shape) => {
  function check(roles: string[], run: (player: ReturnType<typeof createPlayer>, script: any[]) => void) {
    const property = fc.property(scriptsOf(roles), (script) => {
      const player = createPlayer(shape)
      try {
        run(player, script)
      } catch (cause) {
        throw new Error(player.log.join('\n').replaceAll('\n  ', ' '), { cause })
      }
    })
    fc.assert(property, fuzzing(300))
  }

  test('no mix of steps, stages, ignored writes and refetches loses or doubles a card', () => {
    check(ROLES, ({ play }, script) => {
      for (const move of script) play(move)
    })
  })

  test('no undo, redo, commit or revert changes a field that only someone else writes', () => {
    const roles = [...ROLES.filter((role) => role !== 'fetch'), 'note', 'note', 'refresh']
    check(roles, ({ play, lists }, script) => {
      const notes = () => new Map(lists().flatMap((cards) => cards.map(({ id, note }) => [id, note])))
      for (const move of script) {
        const before = notes()
        play(move)
        if (move.role === 'note') continue
        for (const [id, note] of notes()) if (before.has(id)) expect([id, note]).toEqual([id, before.get(id)])
      }
    })
  })

  test('commits that are all reverted, in any order, leave each card in its first list as it was', () => {
    check(['stage', 'stage', 'revert'], ({ play, stages, lists }, script) => {
      for (const move of script) play({ ...move, waits: false })
      for (const move of script) if (stages.length > 0) play({ ...move, role: 'revert' })
      const shown = (cards: Card[]) => cards.toSorted((a, b) => a.id - b.id)
      expect(lists().map(shown)).toEqual(FIRST.map(shown))
    })
  })
})
