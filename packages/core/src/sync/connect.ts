import { batch, current, withContext } from '../change/change-set.js'
import { observe } from '../change/observe.js'
import type { Notice, Observer } from '../change/observers.js'
import { valueIn } from '../change/writes.js'
import { isSet } from '../data/builtins.js'
import { keysOf } from '../data/collections.js'
import { ABSENT, entryAt } from '../data/entries.js'
import { misuse, warn } from '../errors/report.js'
import { requireNode } from '../node/identity.js'
import { hooks } from '../node/hooks.js'
import { isLinked, nodeIn, type Node } from '../node/node.js'
import { ancestorsOf } from '../parents/ancestors.js'
import { entityIn, mayReturn } from '../track/entity.js'
import { flush, track } from '../track/pending.js'
import { claimPaths, pathsBetween } from './claims.js'

/**
 * One write, with the object that it was made to. All objects in it are raw and live.
 *
 * @example
 * connect(store, { onWrites: (writes) => writes.forEach((write) => dirty.add(write.target)) })
 */
export type StoreWrite = {
  readonly target: object
  readonly action: string | undefined
  /** Whether an undo, a redo or a revert made it, so that what it puts in is what was there before. */
  readonly isReplay: boolean
} & (
  | {
      /** `append` adds a key after the others, and `insert` puts one back among them. */
      readonly type: 'replace' | 'append' | 'insert' | 'delete'
      readonly key: unknown
      readonly value: unknown
      readonly previous: unknown
    }
  | {
      readonly type: 'splice'
      readonly index: number
      readonly removed: readonly unknown[]
      readonly added: readonly unknown[]
    }
  | { readonly type: 'touch' }
)

/**
 * A raw object that has come to stand for another: an edited copy, or the old object that an undo brings back.
 *
 * @example
 * connect(store, { onWrites: (_, copies) => copies.forEach(({ original, copy }) => ids.set(copy, ids.get(original))) })
 */
export interface Copy {
  readonly original: object
  readonly copy: object
}

/** By the root of each connected store, the copies of the running change set: one list for each connection. */
const copyLists = new WeakMap<Node, Set<Copy[]>>()

function onCopy(original: Node, copy: Node): void {
  for (const { node } of isLinked(copy) ? ancestorsOf(copy) : []) {
    for (const copies of copyLists.get(node) ?? []) {
      copies.push({ original: original.raw, copy: copy.raw })
      hooks.onRollback?.(() => copies.pop())
    }
  }
}

type TextMerger = (
  target: object,
  key: unknown,
  current: string,
  before: string,
  after: string,
) => string | undefined

/** By the root of each connected store. */
const mergers = new WeakMap<Node, Set<TextMerger>>()

function mergeWrite(node: Node, key: unknown, ...values: unknown[]): string | undefined {
  if (!isLinked(node) || values.some((value) => typeof value !== 'string')) return undefined
  for (const merge of ancestorsOf(node).flatMap((ancestor) => [...(mergers.get(ancestor.node) ?? [])])) {
    const text = merge(node.raw, key, ...(values as [string, string, string]))
    if (text !== undefined) return text
  }
}

/**
 * The options of `connect`.
 *
 * @example
 * const options: ConnectOptions = { onWrites: send, exclude: [['draft']] }
 */
export interface ConnectOptions {
  /** Gets the writes of each change set that stands, before effects run, with the copies that they put in. */
  onWrites(writes: StoreWrite[], copies: readonly Copy[]): void
  /**
   * Lets an undo or a stage merge into a string that others may have changed since. It returns `current` with the change
   * from `before` to `after`, or `undefined` if that key's string does not merge.
   */
  mergeText?: TextMerger | undefined
  /** The function that errors name. The default is `'connect'`. */
  operation?: string | undefined
  /** The paths that the engine keeps, in which `*` is any key. `persist` may not keep the same ones. */
  include?: readonly (readonly string[])[] | undefined
  exclude?: readonly (readonly string[])[] | undefined
}

/**
 * An engine's hold on a store.
 *
 * @example
 * connection.receive(() => (store.title = message.title), report)
 */
export interface Connection {
  /**
   * Makes `fn`'s writes one change set with the origin `'frond:sync'`. They make no undo step, and `onWrites` does
   * not get them. They have already happened elsewhere, so they stand if a guard throws: `onVeto` gets its error.
   * Call it outside a change set: see `afterChangeSet`.
   */
  receive(fn: () => void, onVeto: (error: unknown) => void): void
  /** Where a raw object is in the store. It has no paths if it is not there. */
  pathsTo(raw: object): unknown[][]
  dispose(): void
}

/**
 * What a connection knows of undo. It is apart from `Connection`, which an engine's tests may implement.
 *
 * @example
 * if (!connection.mayReturn(row)) engine.free(row)
 */
export interface UndoAware {
  /** Whether an undo, a redo or a revert could still put back a raw object that has left the store. */
  mayReturn(raw: object): boolean
}

/**
 * Connects a sync engine to a store: it hears of local writes by object, and makes the remote ones.
 *
 * @example
 * const connection = connect(store, { onWrites: (writes) => engine.record(writes) })
 */
export function connect(store: object, options: ConnectOptions): Connection & UndoAware {
  const { onWrites, mergeText, operation = 'connect', include, exclude } = options
  const root = requireNode(operation, store)
  warn('unknownOptions', 'connect', options, 'onWrites mergeText operation include exclude')
  const copies: Copy[] = []
  const tell = (writes: StoreWrite[]): void => {
    const made = copies.splice(0)
    if (writes.length > 0) onWrites(writes, made)
  }
  const recorder: Observer = {
    role: 'recorder',
    isActive: true,
    notify: (notices) => tell(notices.filter(({ mark }) => !mark).map(writeIn)),
  }
  // Only listeners hear of a touch.
  const listener: Observer = {
    role: 'listener',
    isActive: true,
    notify: (notices) => tell(notices.filter(({ write }) => !write).map((notice) => touchIn(root, notice))),
  }
  const claim = { store, operation, include, exclude }
  const stops = [claimPaths(claim), observe(root, recorder), observe(root, listener)]
  const { scope } = track(root)
  scope.hold()
  current.onCopy = onCopy
  copyLists.set(root, (copyLists.get(root) ?? new Set()).add(copies))
  stops.push(() => {
    scope.letGo()
    copyLists.get(root)!.delete(copies)
  })
  if (mergeText) {
    hooks.mergeWrite = mergeWrite
    mergers.set(root, (mergers.get(root) ?? new Set()).add(mergeText))
    stops.push(() => void mergers.get(root)!.delete(mergeText))
  }
  const dispose = (): void => stops.splice(0).forEach((stop) => stop())

  function receive(fn: () => void, onVeto: (error: unknown) => void): void {
    if (current.isOpen) throw misuse('receiveInChangeSet')
    // Guards run from a savepoint after the writes, so a veto takes back only what guards wrote.
    const { guarded } = current
    current.guarded = undefined
    batch(() => {
      current.guarded = guarded
      recorder.mark = true
      try {
        withContext({ origin: 'frond:sync' }, fn)
      } finally {
        recorder.mark = false
      }
      flush()
      copies.length = 0
      try {
        guarded?.(() => {})
      } catch (error) {
        onVeto(error)
      }
    })
  }

  return {
    receive,
    pathsTo: (raw) => pathsBetween(root, nodeIn(raw)),
    mayReturn: (raw) => entityIn(raw) !== undefined && mayReturn(entityIn(raw)!),
    dispose,
  }
}

function writeIn(notice: Notice): StoreWrite {
  const write = notice.write!
  const [target, action] = [write.node.raw, notice.changes[0]?.action]
  const isReplay = write.isReplay === true
  if (write.type === 'splice') {
    const { index, removed, added } = write
    return { type: 'splice', target, action, isReplay, index, removed, added }
  }
  const { key, before, after, rank } = write
  const addition = rank === undefined ? 'append' : 'insert'
  const type = after === ABSENT ? 'delete' : before === ABSENT ? addition : 'replace'
  const [value, previous] = [valueIn(after), valueIn(before)].map((slot) =>
    slot === ABSENT ? undefined : slot,
  )
  return { type, target, action, isReplay, key, value, previous }
}

/** A touch has only a path. Its target is the last container on that. */
function touchIn(root: Node, { changes: [{ path, action }] }: Notice): StoreWrite {
  let target = root.raw
  for (const key of path) {
    const child = nodeIn(isSet(target) ? [...keysOf(target)][key as number] : entryAt(target, key))
    if (child === undefined) break
    target = child.raw
  }
  return { type: 'touch', target, action, isReplay: false }
}
