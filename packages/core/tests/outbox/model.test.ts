// Random histories of an app and its server, checked at every step against plain data: the state that the server
// has told of, with the pending mutations run on it from the start.

import {
  applyPatches,
  clone,
  createHistory,
  keyOf,
  proxy,
  restore,
  subscribe,
  toPatches,
  upsert,
} from '@frond/core'
import { createOutbox } from '@frond/core/outbox'
import { deserialize, persist } from '@frond/core/persist'
import fc from 'fast-check'
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest'
import { deferred } from '../support/async.js'
import { fuzzing } from '../support/property.js'
import { issue, memoryStorage, settle } from './tracker.js'

function found(row: any) {
  if (!row) throw new RangeError('There is no such row.')
  return row
}

/** The ways in which an app may keep and write its rows. Each works on plain data too. */
const styles: Record<string, any> = {
  'an array, in place': {
    from: (rows: any[]) => rows,
    list: (db: any) => db.rows,
    add: (db: any, row: any) => db.rows.push(row),
    remove: (db: any, row: any) => db.rows.splice(db.rows.indexOf(row), 1),
    edit: (_: any, row: any, fields: any) => Object.assign(row, fields),
  },
  'an array, by copies': {
    from: (rows: any[]) => rows,
    list: (db: any) => db.rows,
    add: (db: any, row: any) => (db.rows = [...db.rows, row]),
    remove: (db: any, row: any) => (db.rows = db.rows.filter((other: any) => other !== row)),
    edit: (db: any, row: any, fields: any) =>
      (db.rows = db.rows.map((other: any) => (other === row ? { ...row, ...fields } : other))),
  },
  'a Map': {
    from: (rows: any[]) => new Map(rows.map((row) => [row.id, row])),
    list: (db: any) => [...db.rows.values()],
    add: (db: any, row: any) => db.rows.set(row.id, row),
    remove: (db: any, row: any) => db.rows.delete(row.id),
    edit: (_: any, row: any, fields: any) => Object.assign(row, fields),
  },
  'a record': {
    isUnordered: true,
    from: (rows: any[]) => Object.fromEntries(rows.map((row) => [row.id, row])),
    list: (db: any) => Object.values(db.rows),
    add: (db: any, row: any) => (db.rows[row.id] = row),
    remove: (db: any, row: any) => delete db.rows[row.id],
    edit: (_: any, row: any, fields: any) => Object.assign(row, fields),
  },
}

function appliersOf({ list, add, remove, edit }: any): Record<string, (db: any, input: any) => unknown> {
  const lookUp = (db: any, id: any) => list(db).find((row: any) => row.id === id)
  const find = (db: any, id: any) => found(lookUp(db, id))
  return {
    create: add,
    putBack: (db, row) => lookUp(db, row.id) ?? add(db, row),
    remove: (db, { id }) => remove(db, find(db, id)),
    rename: (db, { id, title }) => edit(db, find(db, id), { title }),
    like: (db, { id }) => edit(db, find(db, id), { likes: find(db, id).likes + 1 }),
    tag: (db, { id, title }) => find(db, id).tags.push(title),
  }
}

function tryTo(fn: () => unknown) {
  try {
    return (fn(), true)
  } catch {
    return false
  }
}

class NetworkError extends Error {}

const network = { onLine: true, events: new EventTarget() }

function goOnline() {
  network.onLine = true
  network.events.dispatchEvent(new Event('online'))
}

async function play(style: any, moves: [kind: string, pick: number][]) {
  const appliers = appliersOf(style)
  const start = () => ({ rows: style.from([issue('a'), issue('b'), issue('c')]) })
  const pickRow = (db: any, pick: number) => style.list(db)[pick % style.list(db).length]
  const rowsIn = (db: any) => {
    const rows = clone(style.list(db))
    return style.isUnordered ? rows.sort((a: any, b: any) => a.id.localeCompare(b.id)) : rows
  }
  const storage = memoryStorage()
  let count = 0
  network.onLine = true

  const server = start()
  /** The server's answer to each key, which a repeat gets again. */
  const answers = new Map<string, any>()
  /** What the app has been told. */
  const known = start()
  const [made, refused] = [new Set<string>(), [] as string[]]
  let flight: any
  let selected: unknown

  function serve(name: string, input: any) {
    const row = name === 'create' ? { ...input, id: `s${++count}` } : input
    return tryTo(() => appliers[name](server, structuredClone(row)))
      ? { id: row.id }
      : { error: new Error('Gone') }
  }

  function openPage() {
    const db: any = proxy({ ...start(), selected: undefined })
    const saved = persist(db, { key: 'db', storage, syncTabs: false })
    const find = (id: any) => found(style.list(db).find((row: any) => row.id === id))
    const inverses: any = {
      create: ({ id }: any) => ['remove', { id }],
      putBack: ({ id }: any) => ['remove', { id }],
      remove: ({ id }: any) => ['putBack', find(id)],
      rename: ({ id }: any) => ['rename', { id, title: find(id).title }],
    }
    const mutations: any = {}
    for (const [name, apply] of Object.entries(appliers)) {
      mutations[name] = {
        apply: (input: any) => void apply(db, input),
        inverse: inverses[name],
        send(input: any, { key }: any) {
          expect([flight, network.onLine, outbox.pending[0].key]).toEqual([undefined, true, key])
          return (flight = { name, input, key, ...deferred() }).promise
        },
      }
    }
    mutations.create.confirm = (reply: any, row: any) => outbox.rekey(row.id, reply.id)
    const outbox: any = createOutbox(db, {
      key: 'outbox',
      storage,
      mutations,
      retry: (error) => error instanceof NetworkError,
      onRefused: (_, { key }) => refused.push(key),
      onError: (error) => errors.push(error),
    })
    // What subscribers are told must add up to the store.
    const mirror = proxy(clone(db))
    subscribe(db, (changes) => void applyPatches(mirror, toPatches(changes).patches), true)
    return { db, saved, outbox, mirror, history: createHistory(db) }
  }

  const errors: unknown[] = []
  let page = openPage()

  function land(how: 'resolve' | 'reject', value: unknown) {
    flight[how](value)
    flight = undefined
  }

  function reachServer(refuses = false) {
    const { key, name, input } = flight
    if (!answers.has(key)) answers.set(key, refuses ? { error: new Error('No') } : serve(name, input))
    return answers.get(key)
  }

  function reply(refuses = false) {
    const { name, input } = flight
    const answer = reachServer(refuses)
    if (answer.error) return land('reject', answer.error)
    tryTo(() => appliers[name](known, structuredClone(input)))
    if (name === 'create') {
      const rows = style.list(known)
      const [ours, pushed] = [input.id, answer.id].map((id) => rows.find((row: any) => row.id === id))
      const staying = rows.filter((row: any) => !pushed || row !== ours)
      known.rows = style.from(staying.map((row: any) => (row === ours ? { ...row, id: answer.id } : row)))
    }
    land('resolve', answer)
  }

  function refetch(write: (rows: any) => unknown) {
    known.rows = structuredClone(server.rows)
    page.outbox.receive(() => write(structuredClone(server.rows)))
  }

  function push(row: any) {
    const old = style.list(known).find(({ id }: any) => id === row.id)
    if (old) Object.assign(old, structuredClone(row))
    else style.add(known, structuredClone(row))
    page.outbox.receive(() => upsert(page.db.rows, [row]))
  }

  function pushRemoval(id: string) {
    const removeFrom = (db: any) => tryTo(() => appliers.remove(db, { id }))
    removeFrom(server)
    removeFrom(known)
    page.outbox.receive(() => removeFrom(page.db))
  }

  const mutating = (name: string) => (pick: number) =>
    void page.outbox.mutate(name, { id: pickRow(page.db, pick)?.id, title: `t${++count}` })

  const actions: Record<string, (pick: number) => unknown> = {
    ...Object.fromEntries(['remove', 'rename', 'like', 'tag'].map((name) => [name, mutating(name)])),
    create: () => void page.outbox.mutate('create', issue(page.outbox.tempId(), `t${++count}`)),
    reply: () => flight && reply(),
    refuse: () => flight && reply(true),
    arrive: () => flight && reachServer(),
    lose: () => flight && land('reject', new NetworkError()),
    wait: () => vi.advanceTimersByTime(1000),
    offline: () => (network.onLine = false),
    online: goOnline,
    othersAdd: () => serve('create', issue(0)),
    othersEdit: (pick) =>
      serve(pick % 2 ? 'like' : 'tag', { id: pickRow(server, pick)?.id, title: `t${++count}` }),
    othersRemove: (pick) => pushRemoval(pickRow(server, pick)?.id),
    push: (pick) => pickRow(server, pick) && push(pickRow(server, pick)),
    refetch: () => refetch((rows) => restore(page.db.rows, rows)),
    assign: () => refetch((rows) => (page.db.rows = rows)),
    select: (pick) => page.history.ignore(() => (page.db.selected = selected = pick)),
    undo: () => page.history.undo(),
    redo: () => page.history.redo(),
    async reload() {
      await page.saved.flush()
      page.saved.dispose()
      page.outbox.dispose()
      flight = undefined
      page = openPage()
    },
  }

  function check() {
    const { db, outbox, mirror } = page
    const expected = structuredClone(known)
    for (const { key, name, input } of outbox.pending) {
      made.add(key)
      tryTo(() => appliers[name](expected, clone(input)))
    }
    expect(rowsIn(db)).toEqual(rowsIn(expected))
    expect([db.selected, errors]).toEqual([selected, []])
    expect(clone(mirror)).toEqual(clone(db))
  }

  const createdKeys = () =>
    new Map(style.list(page.db).flatMap((row: any) => (/^tmp_/.test(row.id) ? [[row.id, keyOf(row)]] : [])))

  for (const [kind, pick] of moves) {
    const keys = createdKeys()
    await actions[kind](pick)
    await settle()
    check()
    if (kind === 'push' || kind === 'refetch')
      for (const [id, key] of createdKeys()) expect(key).toBe(keys.get(id) ?? key)
  }

  await page.saved.flush()
  const text = storage.texts.get('db')
  expect(rowsIn(text ? deserialize(text) : start())).toEqual(rowsIn(known))

  goOnline()
  while (page.outbox.pending.length > 0) {
    await settle()
    if (flight) reply()
    else vi.advanceTimersByTime(30_000)
    await settle()
    check()
  }
  actions.refetch(0)
  expect(rowsIn(page.db)).toEqual(rowsIn(server))
  for (const key of made) {
    const isAccepted = answers.has(key) && !answers.get(key).error
    expect(refused.filter((other) => other === key)).toHaveLength(isAccepted ? 0 : 1)
  }
  expect([...storage.texts.keys()].filter((key) => key.startsWith('outbox'))).toEqual([])
  page.saved.dispose()
  page.outbox.dispose()
}

const kinds = (
  'create create remove rename like tag reply reply reply refuse arrive lose wait offline online online othersAdd ' +
  'othersEdit othersRemove push push refetch assign select undo undo redo reload'
).split(' ')

describe.each(Object.entries(styles))('an outbox on %s', (_, style) => {
  beforeEach(() => {
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] })
    vi.stubGlobal('navigator', network).stubGlobal('window', network.events)
  })
  afterEach(() => {
    vi.useRealTimers()
    vi.unstubAllGlobals()
  })

  it("always shows the server's state with the pending mutations, and loses none", async () => {
    const moves = fc.array(fc.tuple(fc.constantFrom(...kinds), fc.nat(20)), { maxLength: 50, size: 'max' })
    await fc.assert(
      fc.asyncProperty(moves, (script) => play(style, script)),
      fuzzing(60),
    )
  })
})
