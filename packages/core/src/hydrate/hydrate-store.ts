import { withSavepoint } from '../change/rollback.js'
import { atomically } from '../change/transaction.js'
import { isPlainObject, isPromise } from '../data/builtins.js'
import { shallowCopy } from '../data/copy.js'
import { ABSENT, entryAt, forEachEntry, keysIn } from '../data/entries.js'
import { isRef } from '../data/ref.js'
import { keepUnstorable, restoreNode, type RestoreData } from '../edit/restore.js'
import { requireNode } from '../node/identity.js'
import type { Node } from '../node/node.js'
import { snapshotOf } from '../observe/snapshot.js'
import { untracked } from '../signals/trackers.js'
import type { Ref } from '../types.js'
import { pin, pinnedState } from './pin.js'

/**
 * Some of a store's properties, as a server sends them: with or without refs, promises, getters and methods.
 *
 * @example
 * const data: ServerData<Shop> = { user: { name: 'Ada' } }
 */
export type ServerData<T> = T extends
  readonly unknown[] | ReadonlyMap<unknown, unknown> | ReadonlySet<unknown>
  ? Sent<T>
  : { readonly [Key in keyof T]?: Sent<T[Key]> }

type Sent<T> = RestoreData<T> | RestoreData<Sendable<T>>

type Sendable<T> = T extends readonly (infer Item)[]
  ? Sendable<Item>[]
  : T extends Date | ReadonlyMap<unknown, unknown> | ReadonlySet<unknown> | ((...args: never) => unknown)
    ? T
    : { [Key in keyof T as [NonNullable<T[Key]>] extends [Unsendable] ? never : Key]: Sendable<T[Key]> }

type Unsendable = Promise<unknown> | Ref<object, unknown> | Ref<object>

/** Whether `sent` is only what JSON has left of `value`: a plain copy of a ref, or an empty object for a promise. */
const isRemnant = (sent: unknown, value: unknown): boolean =>
  isRef(value as object)
    ? !isRef(sent as object)
    : isPromise(value) && isPlainObject(Object(sent)) && keysIn(Object(sent)).length === 0

/** As `restore`, but keeps what the data has only a remnant of, and if it is partial the root's other properties. */
function takeData(root: Node, data: unknown, isPartial: boolean): void {
  restoreNode('hydrateStore', root, data, undefined, (node, entries, source) => {
    keepUnstorable(node, entries, source)
    if (node.kind !== 'object') return
    forEachEntry(node.raw, (value, key) => {
      const sent = entryAt(entries, key)
      if (sent === ABSENT ? isPartial && node === root : isRemnant(sent, value))
        Reflect.set(entries, key as PropertyKey, value)
    })
  })
}

/**
 * Pins `data` on top of the earlier pin. The server has not seen what the browser has written to the other properties
 * since, so that is taken back for the moment of pinning.
 */
function pinOver(root: Node, earlier: object, data: object): void {
  const rendered = shallowCopy(earlier)
  const present = snapshotOf(root)
  for (const key of keysIn(data))
    if (entryAt(root.raw, key) !== ABSENT) Reflect.set(rendered, key as PropertyKey, entryAt(present, key))
  withSavepoint(({ rollBack }) => {
    takeData(root, rendered, false)
    pin(root)
    rollBack()
  })
}

/**
 * Takes the server's `data` into a store, as one change set that makes no undo step, and returns the store. Each
 * property of `data` replaces the store's. Other properties stay, as do refs, promises, getters and methods.
 *
 * The result, or without `data` the present state, counts as what the server rendered: components render it first,
 * however late they hydrate, and then the live state. Call it again when a navigation brings new data.
 *
 * @example
 * const store = hydrateStore(createStore(), { user, products })
 */
export function hydrateStore<T extends object>(store: T, data?: NoInfer<ServerData<T>>): T {
  const root = requireNode('hydrateStore', store)
  // The pin comes before effects and listeners run, since the server has not seen what they write.
  const take = (): void => {
    if (data !== undefined) takeData(root, data, true)
    const earlier = data && root.kind === 'object' && pinnedState(root)
    if (earlier) pinOver(root, earlier, data as object)
    else pin(root)
  }
  untracked(() => atomically(take, { origin: 'frond:hydrate' }))
  return store
}
