import { idOf } from '../compare/match-items.js'
import { isLinked, type Node } from '../node/node.js'
import { ancestorsOf } from '../parents/ancestors.js'
import { withIds, type Id } from './ids.js'
import type { PlainWrite } from './plain-writes.js'
import { rekeyStore } from './rekey.js'
import { run, type RankOf, type Run } from './run.js'
import type { Request } from './types.js'

/** A mutation in the queue. It is replaced and never changed, so that a rollback brings back all of it. */
export interface Entry {
  readonly request: Request
  /** Whether it comes from another page, whose store may have had rows that this one has yet to load. */
  readonly isAdopted: boolean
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

export const newEntry = (request: Request, isAdopted: boolean): Entry => ({
  request,
  isAdopted,
  isShown: false,
  plainWrites: [],
  reach: new Set(),
  rekeys: [],
})

/** Runs a mutation on the store as it is. If that throws, nothing is written. */
export function shown(entry: Entry, root: Node, apply: () => void, rankOf: RankOf): Entry {
  const { plainWrites, rekeys } = entry
  const next = run(apply, { created: entry.run?.created ?? [], plainWrites, rankOf }, () => {
    for (const [temp, real] of rekeys) rekeyStore(root, temp, real)
  })
  const reach = new Set([...entry.reach].filter(isLinked))
  for (const node of [...next.touched, ...next.objects])
    if (isLinked(node) && !reach.has(node)) for (const ancestor of ancestorsOf(node)) reach.add(ancestor.node)
  return { ...entry, run: next, isShown: true, reach }
}

export function rekeyed(entry: Entry, temp: Id, real: Id): Entry {
  const { request, run, plainWrites, rekeys } = entry
  const isCreator = run?.objects.some(({ raw }) => idOf(raw) === temp) || rekeys.some(([id]) => id === temp)
  if (isCreator) return { ...entry, rekeys: [...rekeys, [temp, real]] }
  const input = withIds(request.input, new Map([[temp, real]]))
  return {
    ...entry,
    request: input === request.input ? request : { ...request, input },
    plainWrites: plainWrites.map((write) =>
      write.type === 'key' && write.slot === temp ? { ...write, slot: real } : write,
    ),
  }
}
