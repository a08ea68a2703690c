// Plays scripts of list edits, each made in place or by assignment at random.

import { batch, createHistory, proxy, restore, snapshot, stage } from '@frond/core'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { fuzzing } from '../support/property.js'

const scriptsOf = (roles: readonly string[], kinds: readonly string[]) =>
  fc.array(
    fc.record({
      role: fc.constantFrom(...roles),
      kind: fc.constantFrom(...kinds),
      at: fc.nat(20),
      to: fc.nat(20),
      assigns: fc.boolean(),
    }),
    { maxLength: 25, size: 'max' },
  )

/** The first row is never removed, so that each array shares an item with the ones before it. */
function change(rows: { id: number }[], { kind, at, to }, serial: number) {
  const index = at % rows.length
  if (kind === 'remove' && rows[index].id !== 0) rows.splice(index, 1)
  else if (kind === 'reverse') rows.reverse()
  else if (kind === 'move') rows.splice(to % rows.length, 0, ...rows.splice(index, 1))
  else rows.splice(at % (rows.length + 1), 0, { id: serial })
}

function createPlayer() {
  const state = proxy({ rows: [0, 1, 2, 3].map((id) => ({ id })) })
  const history = createHistory(state, { limit: Infinity })
  const stages: ReturnType<typeof stage>[] = []
  let serial = 10

  function write(move) {
    if (move.kind === 'refetch' && move.role === 'ignored') {
      const rows = structuredClone(snapshot(state.rows)) as typeof state.rows
      return move.assigns ? (state.rows = rows) : restore(state.rows, rows)
    }
    const rows = move.assigns ? [...state.rows] : state.rows
    batch(() => change(rows, move, serial++))
    state.rows = rows
  }

  function play(move) {
    const roles = {
      step: () => write(move),
      ignored: () => history.ignore(() => write(move)),
      undo: history.undo,
      redo: history.redo,
      commit: () => {
        stages.push(stage(state, () => write(move)))
        history.ignore(stages.at(-1)!.commit)
      },
      revert: () => history.ignore(() => stages.splice(move.at % stages.length, 1)[0]?.revert()),
    }
    roles[move.role]()
  }
  return { history, stages, play, ids: () => state.rows.map(({ id }) => id) }
}

const KINDS = ['insert', 'remove', 'move', 'reverse', 'refetch']
const sorted = (ids: Iterable<number>) => [...ids].sort((a, b) => a - b)

test('no mix of steps, undos, commits, reverts and refetches has a row twice', () => {
  const roles = ['step', 'step', 'ignored', 'ignored', 'undo', 'redo', 'commit', 'revert']
  const property = fc.property(scriptsOf(roles, KINDS), (script) => {
    const { play, ids } = createPlayer()
    for (const move of script) {
      play(move)
      expect([...new Set(ids())]).toEqual(ids())
    }
  })
  fc.assert(property, fuzzing(300))
})

test('undoing every step leaves the first rows, with what others added and removed', () => {
  const property = fc.property(scriptsOf(['step', 'ignored'], KINDS), fc.boolean(), (script, assigns) => {
    const { history, play, ids } = createPlayer()
    const expected = new Set(ids())
    for (const move of script) {
      const before = ids()
      // A step in place does not reach an array that others assign, so they do that only among assigned steps.
      play({ ...move, assigns: assigns && (move.role === 'step' || move.assigns) })
      if (move.role !== 'ignored') continue
      for (const id of before) if (!ids().includes(id)) expected.delete(id)
      for (const id of ids()) if (!before.includes(id)) expected.add(id)
    }
    history.goTo(0)
    expect(sorted(ids())).toEqual(sorted(expected))
  })
  fc.assert(property, fuzzing(300))
})

test('overlapping commits of one kind that are all reverted, in any order, leave the first rows', () => {
  const property = fc.property(scriptsOf(['commit'], KINDS), fc.boolean(), (script, assigns) => {
    const { stages, play, ids } = createPlayer()
    for (const move of script) play({ ...move, assigns })
    const order = script.map(({ at, to }, index) => [(at * 7 + to) % 11, index]).sort(([a], [b]) => a - b)
    for (const [, index] of order) stages[index].revert()
    expect(sorted(ids())).toEqual([0, 1, 2, 3])
  })
  fc.assert(property, fuzzing(300))
})

test('overlapping removals that are reverted in any order put the rows back in their order', () => {
  const ids = [0, 1, 2, 3, 4, 5]
  const order = fc.shuffledSubarray(ids, { minLength: ids.length })
  const property = fc.property(fc.shuffledSubarray(ids), order, (removals, reverts) => {
    const state = proxy({ rows: ids.map((id) => ({ id })) })
    const changes = removals.map((id) => {
      const change = stage(state, () => (state.rows = state.rows.filter((row) => row.id !== id)))
      change.commit()
      return change
    })
    for (const index of reverts) changes[index]?.revert()
    expect(state.rows.map(({ id }) => id)).toEqual(ids)
  })
  fc.assert(property, fuzzing())
})
