import { withSavepoint } from '../change/rollback.js'
import { atomically } from '../change/transaction.js'
import { hasOwn, isMap, isObject, isPlainObject, isPromise } from '../data/builtins.js'
import { shallowCopy } from '../data/copy.js'
import { ABSENT, entryAt, forEachEntry, keysIn } from '../data/entries.js'
import { isRef } from '../data/ref.js'
import { restoreNode, type RestoreData } from '../edit/restore.js'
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
export type ServerData<T> = T extends readonly unknown[] | ReadonlyMap<unknown, unknown> | ReadonlySet<unknown>
  ? Sent<T>
  : { readonly [Key in keyof T]?: Sent<T[Key]> }

type Sent<T> = RestoreData<T> | RestoreData<Sendable<T>>

type Sendable<T> = T extends readonly (infer Item)[]
  ? Sendable<Item>[]
  : T extends Date | ReadonlyMap<unknown, unknown> | ReadonlySet<unknown> | ((...args: never) => unknown)
    ? T
    : { [Key in keyof T as [NonNullable<T[Key]>] extends [Unsendable] ? never : Key]: Sendable<T[Key]> }

type Unsendable = Promise<unknown> | Ref<object, unknown> | Ref<object>

/** What is left of a promise that was sent: nothing, or in JSON an empty object. */
const isBlank = (value: unknown): boolean =>
  value === ABSENT || value == null || (isObject(value) && isPlainObject(value) && keysIn(value).length === 0)

/** Copies an object's refs and promises into the entries that are about to replace its own. */
function keepUnsendable({ raw, kind }: Node, entries: object): void {
  if (kind === 'set') return
  forEachEntry(raw, (value, key) => {
    if (!isObject(value) || (kind === 'array' && (key as number) >= (entries as unknown[]).length)) return
    const sent = entryAt(entries, key)
    if (!(isRef(value) ? !isRef(sent as object) : isPromise(value) && isBlank(sent))) return
    if (isMap(entries)) entries.set(key, value)
    else Reflect.set(entries, key as PropertyKey, value)
  })
}

/** Leaves the root's properties that the data does not mention as they are. */
function keepUnsent({ raw, kind }: Node, entries: object): void {
  if (kind !== 'object') return
  forEachEntry(raw, (value, key) => hasOwn(entries, key as PropertyKey) || Reflect.set(entries, key as PropertyKey, value))
}

function takeData(root: Node, data: unknown): void {
  restoreNode('hydrateStore', root, data, undefined, (node, entries) => {
    keepUnsendable(node, entries)
    if (node === root) keepUnsent(node, entries)
  })
}

/** What the browser has written to the other properties since the last pin, the server has not seen. */
function pinOver(root: Node, earlier: object, data: object): void {
  const rendered = shallowCopy(earlier)
  const present = snapshotOf(root)
  for (const key of keysIn(data)) if (entryAt(root.raw, key) !== ABSENT) Reflect.set(rendered, key as PropertyKey, entryAt(present, key))
  withSavepoint(({ rollBack }) => {
    restoreNode('hydrateStore', root, rendered, undefined, keepUnsendable)
    pin(root)
    rollBack()
  })
}

/**
 * Takes the server's `data` into a store, as one change set that is no undo step, and returns the store. Each
 * property of `data` replaces the store's. Other properties stay, as do refs, promises, getters and methods.
 *
 * The result, or without `data` the present state, counts as what the server rendered: components hydrate on it,
 * however late, and then show the live state. Call it again when a navigation brings new data.
 *
 * @example
 * const store = hydrateStore(createStore(), { user, products })
 */
export function hydrateStore<T extends object>(store: T, data?: NoInfer<ServerData<T>>): T {
  const root = requireNode('hydrateStore', store)
  // The pin comes before effects and listeners run, since the server has not seen what they write.
  const take = (): void => {
    if (data === undefined) return pin(root)
    takeData(root, data)
    const earlier = root.kind === 'object' && pinnedState(root)
    if (earlier) pinOver(root, earlier, data as object)
    else pin(root)
  }
  untracked(() => atomically(take, { origin: 'frond:hydrate' }))
  return store
}
