// Plays one script of list edits in place, and again with each edit made in place or by assignment at random.

import { batch, createHistory, proxy, restore, snapshot, stage } from '@frond/core'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { fuzzing } from '../support/property.js'

type Row = { id: number; a?: number; b?: number }

const KINDS = ['insert', 'remove', 'move', 'edit', 'reverse', 'refetch'] as const
const ROLES = ['step', 'step', 'ignored', 'ignored', 'undo', 'redo', 'stage', 'commit', 'revert'] as const

const scriptsOf = (roles: readonly string[], kinds: readonly string[] = KINDS) =>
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

/** Edits an array in place. `serial` is the new id or value. */
function change(rows: Row[], { kind, at, to }, serial: number, copiesRows: boolean) {
  const [index, field] = [at % rows.length, to % 2 ? 'a' : 'b']
  if (kind === 'insert' || rows.length < 2) rows.splice(at % (rows.length + 1), 0, { id: serial })
  else if (kind === 'remove') rows.splice(index, 1)
  else if (kind === 'reverse') rows.reverse()
  else if (kind === 'move') {
    const target = (index + 1 + (to % (rows.length - 1))) % rows.length
    rows.splice(target, 0, ...rows.splice(index, 1))
  } else if (copiesRows) rows[index] = { ...rows[index], [field]: serial }
  else rows[index][field] = serial
}

function createPlayer(mixes: boolean) {
  const state = proxy({ rows: [0, 1, 2, 3].map((id): Row => ({ id })) })
  const history = createHistory(state, { limit: Infinity })
  const stages: ReturnType<typeof stage>[] = []
  let serial = 10

  function write(move) {
    const assigns = mixes && move.assigns
    if (move.kind === 'refetch' && move.role === 'ignored') {
      const rows = structuredClone(snapshot(state.rows)) as Row[]
      return assigns ? (state.rows = rows) : restore(state.rows, rows)
    }
    const rows = assigns ? [...state.rows] : state.rows
    batch(() => change(rows, move, serial++, assigns))
    state.rows = rows
  }

  function play(move) {
    const picked = stages[move.at % stages.length]
    const roles = {
      step: () => write(move),
      ignored: () => history.ignore(() => write(move)),
      undo: history.undo,
      redo: history.redo,
      stage: () => {
        stages.push(stage(state, () => write(move)))
        if (move.to % 3) history.ignore(stages.at(-1)!.commit)
      },
      commit: () => history.ignore(() => picked?.commit()),
      revert: () => history.ignore(() => stages.splice(move.at % stages.length, 1)[0]?.revert()),
    }
    roles[move.role]()
  }
  return { state, history, stages, play, ids: () => state.rows.map(({ id }) => id) }
}

test('a list ends the same whether it is edited in place or by assignment, and has no row twice', () => {
  const property = fc.property(scriptsOf(ROLES), (script) => {
    const [inPlace, mixed] = [createPlayer(false), createPlayer(true)]
    for (const move of script) {
      inPlace.play(move)
      mixed.play(move)
      expect(snapshot(mixed.state)).toEqual(snapshot(inPlace.state))
      expect(new Set(mixed.ids()).size).toBe(mixed.ids().length)
    }
  })
  fc.assert(property, fuzzing(300))
})

test('undoing every step leaves the first rows, with what others added, removed and wrote', () => {
  const property = fc.property(scriptsOf(['step', 'ignored']), (script) => {
    const { state, history, play } = createPlayer(true)
    const byId = () => new Map(snapshot(state.rows).map((row) => [row.id, row]))
    const expected = new Map<number, Row>(byId())
    for (const move of script) {
      const before = byId()
      play(move)
      if (move.role !== 'ignored') continue
      const after = byId()
      for (const id of before.keys()) if (!after.has(id)) expected.delete(id)
      for (const [id, row] of after) {
        if (!before.has(id)) expected.set(id, row)
        for (const field of ['a', 'b']) {
          const isWritten = expected.has(id) && row[field] !== before.get(id)?.[field]
          if (isWritten) expected.set(id, { ...expected.get(id)!, [field]: row[field] })
        }
      }
    }
    history.goTo(0)
    expect(byId()).toEqual(expected)
  })
  fc.assert(property, fuzzing(300))
})

test('overlapping commits that are all reverted, in any order, leave the first rows as they were', () => {
  const property = fc.property(scriptsOf(['stage']), (script) => {
    const { state, stages, play } = createPlayer(true)
    for (const move of script) play({ ...move, to: move.to * 3 + 1 })
    const order = script.map(({ at, to }, index) => [(at * 7 + to) % 11, index]).sort(([a], [b]) => a - b)
    for (const [, index] of order) stages[index].revert()
    expect(snapshot(state.rows).toSorted((a, b) => a.id - b.id)).toEqual([0, 1, 2, 3].map((id) => ({ id })))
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
