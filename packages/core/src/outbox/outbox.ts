import { requireSyncFunction } from '../arguments.js'
import { batch, current } from '../change/change-set.js'
import { attempt } from '../data/attempt.js'
import { last } from '../data/builtins.js'
import { claims } from '../data/claims.js'
import { overlays } from '../data/overlays.js'
import { misuse, warn } from '../errors/report.js'
import { requireNode, storeNode } from '../node/identity.js'
import type { Node } from '../node/node.js'
import { isWithin } from '../parents/parents.js'
import { proxy } from '../proxy/proxy.js'
import { untracked } from '../signals/trackers.js'
import { afterChangeSet } from '../sync/after-change-set.js'
import { claimPaths } from '../sync/claims.js'
import { createCourier } from './courier.js'
import { callbackFailed } from './errors.js'
import { randomKey, TempIds, type Id } from './ids.js'
import { storableCopy } from './input.js'
import { settingsFrom, type Options } from './options.js'
import { Queue } from './queue.js'
import { Status } from './status.js'
import { createSteps, type Turn } from './steps.js'
import type { Outbox, OutboxOptions, Request } from './types.js'

/** The stores that have an outbox. */
const roots = new WeakSet<Node>()

/**
 * Makes changes at once, and sends them to a server in order. The store shows the server's state, with each pending
 * mutation's `apply` run on it.
 *
 * @example
 * const outbox = createOutbox(db, {
 *   mutations: { like: { apply: (id: number) => void db.posts[id].likes++, send: (id) => api.like(id) } },
 * })
 * outbox.mutate('like', 7)
 */
export function createOutbox<Inputs, Replies, EarlyReplies>(
  store: object,
  options: OutboxOptions<Inputs, Replies, EarlyReplies>,
): Outbox<Inputs, Replies>
export function createOutbox(store: object, options: object): Outbox {
  const root = requireNode('createOutbox', store)
  const settings = settingsFrom(options as Options)
  const { definitions, classes, onError } = settings
  const releaseClaim = claimPaths({ store, operation: 'createOutbox', isLocal: true })
  if (roots.has(root)) warn('secondOutbox')
  roots.add(root)

  const ids = new TempIds()
  const status = new Status()
  const queue = new Queue({
    root,
    definitions,
    ids,
    hasBeenSent: (key) => status.progressOf(key).attempts > 0,
    onEnd: (key, outcome) => courier.noteEnd(key, outcome),
    onRename: (renaming) => steps.rename(renaming),
    onChange,
  })
  const courier = createCourier(queue, status, ids, { ...settings, whenLoaded })
  const steps = createSteps({ root, definitions, classes, ids, mutate })

  function onChange(mayHideWrites: boolean): void {
    status.show(queue.entries)
    overlays.add(queue)
    afterChangeSet(() => {
      if (queue.entries.length === 0) overlays.delete(queue)
      courier.catchUp()
      if (mayHideWrites) for (const claim of claims.all) claim.deref()?.onHiddenWrite?.()
    })
  }

  /** A reply that came before `persist` has loaded would be written on the defaults, and then over what was saved. */
  function whenLoaded(): Promise<unknown> {
    const isRelated = (other: Node): boolean =>
      other === root || isWithin(other, root) || isWithin(root, other)
    const related = [...claims.all]
      .flatMap((weak) => weak.deref() ?? [])
      .filter(({ store }) => isRelated(storeNode(store)!))
    return Promise.all(related.map((claim) => claim.whenLoaded?.()))
  }

  function newRequest(name: string, given: unknown, { undoes }: Turn): Request {
    if (!definitions.has(name)) throw misuse('unknownMutation', name, [...definitions.keys()])
    if (courier.isStopped()) throw misuse('outboxDisposed', name)
    const input = ids.withReal(storableCopy(name, given, classes))
    const time = Math.max(Date.now(), (last(queue.entries)?.request.time ?? 0) + 1)
    return { key: randomKey(), name, input, time, introduces: ids.introducedBy(name, input), undoes }
  }

  function mutate(name: string, input: unknown, turn: Turn = steps.start()): Promise<unknown> {
    queue.checkCall('mutate')
    const request = newRequest(name, input, turn)
    const reply = new Promise((resolve, reject) => {
      courier.expect(request, { resolve, reject: (error) => (reject(error), turn.drop()) })
    })
    // `onRefused` hears of a refusal, so the caller need not handle it too.
    reply.catch(() => {})
    batch(() => {
      const failures: unknown[] = []
      attempt(failures, () => turn.prepare(request))
      queue.append(request, turn)
      const entry = queue.find(request.key)
      if (entry) turn.record?.(entry.isShown ? entry.reach : new Set([root]))
      // If `apply` has thrown too, the refusal says it all.
      if (entry && failures.length > 0) onError(callbackFailed(`The inverse of '${name}'`, failures[0]))
    })
    return reply
  }

  function receive<T>(write: () => T): T {
    queue.checkCall('receive')
    requireSyncFunction('receive', write)
    return queue.rebase(write, 'receive')
  }

  function rekey(temp: Id, real: Id): void {
    queue.checkCall('rekey')
    if (![temp, real].every((id) => typeof id === 'string' || typeof id === 'number'))
      throw misuse('badIds', temp, real)
    if (temp === real) return
    courier.noteRekey(temp, real)
    queue.rekey(temp, real)
  }

  function dispose(): void {
    if (courier.isStopped()) return
    // The mutations of an open batch have yet to be stored.
    if (current.isOpen) return afterChangeSet(dispose)
    courier.stop()
    releaseClaim()
    roots.delete(root)
    steps.dropAll()
    queue.clear()
  }

  return proxy<Outbox>({
    mutate: (name, ...[input]) => untracked(() => mutate(name, input)) as never,
    receive: (write) => untracked(() => receive(write)),
    tempId: () => ids.create(),
    rekey: (temp, real) => untracked(() => rekey(temp, real)),
    pending: status.pending,
    isPending: (item) => status.isPending(item),
    ready: untracked(courier.start),
    dispose: () => untracked(dispose),
  })
}
