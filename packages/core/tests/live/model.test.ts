// Random edits of every kind of source. Each live value must equal `filter` and a stable `sort` of the same store.

import {
  batch,
  createHistory,
  effect,
  liveGroups,
  liveList,
  proxy,
  restore,
  snapshot,
  transaction,
} from '@frond/core'
import fc from 'fast-check'
import { expect, it } from 'vitest'
import { fuzzing } from '../support/property.js'

const kinds = {
  array: { from: (rows) => rows, rowsOf: (array) => array.slice() },
  Set: { from: (rows) => new Set(rows), rowsOf: (set) => [...set] },
  Map: { from: (rows) => new Map(rows.map((row) => [row.id, row])), rowsOf: (map) => [...map.values()] },
  record: { from: (rows) => Object.fromEntries(rows.map((row) => [keyOf(row), row])), rowsOf: Object.values },
}

/** A record lists its integer keys first. */
const keyOf = (row) => (row.id % 2 ? row.id : `#${row.id}`)

function createWorld(kind: keyof typeof kinds, size: number) {
  const { from, rowsOf } = kinds[kind]
  let nextId = 0
  const newRow = (n: number) => ({ id: nextId++, rank: n % 5, done: n % 4 === 0, team: { name: n % 3 } })
  const db: any = proxy({ rows: from(Array.from({ length: size }, (_, n) => newRow(n * 7))) })
  const ui = proxy({ hiddenTeam: 3, descending: false, byTeamFirst: false })
  const history = createHistory(db)
  const rows = (): any[] => rowsOf(db.rows)
  const withRow = (n: number, use: (row: any) => unknown) =>
    rows().length > 0 && use(rows()[n % rows().length])
  let saved = snapshot(db)

  function put(row: any, at: number, key = row) {
    if (kind === 'array') db.rows.splice(at % (db.rows.length + 1), key === row ? 0 : 1, row)
    else if (kind === 'Set') db.rows.add(row)
    else if (kind === 'Map') db.rows.set(key.id, row)
    else db.rows[keyOf(key)] = row
  }

  function drop(row: any) {
    if (kind === 'array') db.rows.splice(db.rows.indexOf(row), 1)
    else if (kind === 'record') delete db.rows[Object.keys(db.rows).find((key) => db.rows[key] === row)!]
    else db.rows.delete(kind === 'Set' ? row : [...db.rows].find(([, other]) => other === row)[0])
  }

  const writes = {
    rank: (n, m) => withRow(n, (row) => (row.rank = m % 5)),
    tick: (n) => withRow(n, (row) => (row.done = !row.done)),
    team: (n, m) => withRow(n, (row) => (m % 2 ? (row.team.name = m % 3) : (row.team = { name: m % 3 }))),
    rankMany: (n) => rows().forEach((row, index) => index % 3 && (row.rank = (index * n) % 5)),
    add: (n, m) => put(newRow(n), m),
    addMany: (n, m) => Array.from({ length: n % 50 }, (_, index) => put(newRow(m + index), m + index)),
    addAgain: (n, m) => withRow(n, (row) => put(row, m)),
    replace: (n, m) => withRow(n, (row) => put(newRow(m), n, row)),
    drop: (n) => withRow(n, drop),
    dropMany: (n) => new Set(rows().slice(n % 20)).forEach(drop),
    move: (n, m) => withRow(n, (row) => (drop(row), put(row, m))),
    assign: (n) => (db.rows = from(rows().filter((_, index) => (index + n) % 4 > 0))),
    assignReversed: () => (db.rows = from(rows().reverse())),
    hide: (n) => (ui.hiddenTeam = n % 4),
    turn: () => (ui.descending = !ui.descending),
    switchKeys: () => (ui.byTeamFirst = !ui.byTeamFirst),
  }
  const jumps = {
    undo: () => history.undo(),
    redo: () => history.redo(),
    save: () => (saved = snapshot(db)),
    load: () => restore(db, saved),
  }

  const where = (row) => !row.done && row.team.name !== ui.hiddenTeam
  const options = {
    where,
    sortBy: (row) => (ui.byTeamFirst ? [row.team.name, row.rank] : row.rank),
    descending: () => ui.descending,
  }
  const list = liveList<any>(() => db.rows, options)
  const groups = liveGroups<any, number>(() => db.rows, { ...options, by: (row) => row.team.name })
  const chained = liveList(list, { sortBy: (row) => row.id % 2 })
  const holder = proxy({ list, groups })

  const weight = (row) => (ui.descending ? -1 : 1) * ((ui.byTeamFirst ? row.team.name * 5 : 0) + row.rank)
  const sorted = () =>
    rows()
      .filter(where)
      .sort((a, b) => weight(a) - weight(b))
  function grouped() {
    const all = sorted()
    const names = new Set(all.map((row) => row.team.name))
    return [...names].map((name) => [name, all.filter((row) => row.team.name === name)])
  }
  const ids = (some: readonly any[] = []) => some.map((row) => row.id)

  /** Each is a read of a live value, and the same worked out plainly. */
  const reads: (() => unknown)[][] = [
    [() => ids(list), () => ids(sorted())],
    [() => list.length, () => sorted().length],
    [() => list[2]?.id, () => sorted()[2]?.id],
    [() => ids(list.slice(1, 4)), () => ids(sorted().slice(1, 4))],
    [() => ids(chained), () => ids(sorted().sort((a, b) => (a.id % 2) - (b.id % 2)))],
    [() => [...groups.keys()], () => grouped().map(([name]) => name)],
    [() => ids(groups.get(1)), () => ids(sorted().filter((row) => row.team.name === 1))],
    [() => snapshot(list), sorted],
    [() => [...snapshot(holder).groups], grouped],
  ]
  return { writes, jumps, reads }
}

const { writes, jumps, reads } = createWorld('array', 0)
const number = fc.nat(200)
const write = fc.tuple(fc.constantFrom(...Object.keys(writes)), number, number)
const step = fc.oneof(
  { weight: 4, arbitrary: write },
  fc.tuple(fc.constantFrom(...Object.keys(jumps))),
  fc.tuple(fc.constantFrom('batch', 'commit', 'rollBack'), fc.array(write, { maxLength: 4 }), fc.boolean()),
  fc.tuple(fc.constant('toggleReader'), fc.nat(reads.length - 1)),
)

/** The reads that are no snapshots, whose effects must run only when their results change. */
const EXACT_READS = 7

function play(kind: keyof typeof kinds, size: number, watched: number[], steps: any[][]) {
  const { writes, jumps, reads } = createWorld(kind, size)
  const text = (read: () => unknown) => JSON.stringify(read())
  const check = () => reads.forEach(([live, plain]) => expect(text(live)).toBe(text(plain)))
  const readers = new Map<number, { seen: string[]; stop(): void }>()

  function toggleReader(index: number) {
    readers.get(index)?.stop()
    if (readers.delete(index)) return
    const seen: string[] = []
    readers.set(index, { seen, stop: effect(() => void seen.push(text(reads[index][0]))) })
  }

  function together(how: string, inner: any[][], readsMeanwhile: boolean) {
    const refusal = new Error('Refused')
    try {
      ;(how === 'batch' ? batch : transaction)(() => {
        for (const [name, n, m] of inner) {
          writes[name](n, m)
          if (readsMeanwhile) check()
        }
        if (how === 'rollBack') throw refusal
      })
    } catch (error) {
      if (error !== refusal) throw error
    }
  }

  watched.forEach(toggleReader)
  for (const [name, a, b] of steps) {
    for (const { seen } of readers.values()) seen.splice(0, seen.length - 1)
    if (name === 'toggleReader') toggleReader(a)
    else if (name in jumps) jumps[name]()
    else if (name in writes) batch(() => writes[name](a, b))
    else together(name, a, b)
    for (const [index, { seen }] of readers) {
      expect(seen.at(-1)).toBe(text(reads[index][1]))
      const mayRunInVain = index >= EXACT_READS || name === 'load' || (name === 'batch' && b)
      if (!mayRunInVain) expect(seen).toEqual([...new Set([seen[0], seen.at(-1)])])
    }
    check()
  }
}

it.each(Object.keys(kinds))('equals a filter and a stable sort of a source that is a(n) %s', (kind: any) => {
  const watched = fc.subarray([...reads.keys()])
  const steps = fc.array(step, { maxLength: 25, size: 'max' })
  fc.assert(
    fc.property(fc.nat(70), watched, steps, (...script) => play(kind, ...script)),
    fuzzing(40),
  )
})

it('stays right while a source grows past a thousand rows and shrinks again', () => {
  const grow = Array.from({ length: 6 }, (_, n) => ['addMany', 49, n])
  const edits = Array.from({ length: 6 }, (_, n) => [n % 2 ? 'rank' : 'tick', 1000 + n * 31, n])
  play(
    'array',
    1000,
    [0, 1],
    [...grow, ...edits, ['assign', 1], ...edits, ['dropMany', 9], ...edits, ...grow],
  )
})
