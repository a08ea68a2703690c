import { deepEqual } from '../compare/deep-equal.js'
import { idOf } from '../compare/match-items.js'
import { isLinked, type Node } from '../node/node.js'
import { ancestorsOf } from '../parents/ancestors.js'
import { withIds, type Id } from './ids.js'
import type { PlainWrite } from './plain-writes.js'
import { allOf } from './rehearse.js'
import { rekeyStore } from './rekey.js'
import { run, type RankOf, type Run } from './run.js'
import type { Turn } from './steps.js'
import type { Request } from './types.js'

/** A mutation in the queue. It is replaced and never changed, so that a rollback brings back all of it. */
export interface Entry {
  readonly request: Request
  /** Whether it comes from another page, whose store may have had rows that this one has yet to load. */
  readonly isAdopted: boolean
  /** Its part in the histories, if this page made it. */
  readonly turn: Turn | undefined
  /** Its latest run that did not throw. */
  readonly run?: Run | undefined
  /** Whether the store shows that run. */
  readonly isShown: boolean
  /** What the app has written over the pending mutations since this one was made. */
  readonly plainWrites: readonly PlainWrite[]
  /** The objects that any of its runs has created, moved or written in, with all that held them. */
  readonly reach: ReadonlySet<Node>
  /** The real ids that its rows have been given before its reply. Its input keeps the temporary ones, as it was sent. */
  readonly rekeys: readonly (readonly [temp: Id, real: Id])[]
}

export const newEntry = (request: Request, turn?: Turn): Entry => ({
  request,
  isAdopted: turn === undefined,
  turn,
  isShown: false,
  plainWrites: [],
  reach: new Set(),
  rekeys: [],
})

/** Runs a mutation on the store as it is. If that throws, nothing is written. */
export function shown(entry: Entry, root: Node, apply: () => void, rankOf: RankOf): Entry {
  const { plainWrites, rekeys } = entry
  const next = run(apply, { run: entry.run, plainWrites, rankOf }, () => {
    for (const [temp, real] of rekeys) rekeyStore(root, temp, real)
  })
  const reach = new Set([...entry.reach].filter(isLinked))
  for (const node of [...next.touched, ...next.objects])
    if (isLinked(node) && !reach.has(node)) for (const ancestor of ancestorsOf(node)) reach.add(ancestor.node)
  return { ...entry, run: next, isShown: true, reach }
}

/** The rows with some id that a mutation has created. */
export const rowsOf = (entry: Entry | undefined, id: Id): Node[] =>
  allOf(entry?.run?.created ?? []).flatMap(({ node }) => (idOf(node.raw) === id ? [node] : []))

export const withInput = (entry: Entry, input: unknown): Entry =>
  input === entry.request.input ? entry : { ...entry, request: { ...entry.request, input } }

/** An undo is the inverse of its mutation as that last ran. One that creates rows stays, since others may name those. */
export function withCurrentCall(entry: Entry): Entry {
  const { request, turn } = entry
  const call = request.introduces.length === 0 ? turn?.currentCall?.() : undefined
  const isSame = !call || (call.name === request.name && deepEqual(call.input, request.input))
  return isSame ? entry : { ...entry, request: { ...request, ...call } }
}

export function rekeyed(entry: Entry, temp: Id, real: Id): Entry {
  const plainWrites = entry.plainWrites.map((write) =>
    write.type === 'key' && write.slot === temp ? { ...write, slot: real } : write,
  )
  return withInput({ ...entry, plainWrites }, withIds(entry.request.input, new Map([[temp, real]])))
}
