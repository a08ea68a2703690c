import { atomically } from '../change/transaction.js'
import { isMap, isObject, isPlainObject, isPromise } from '../data/builtins.js'
import { ABSENT, entryAt, forEachEntry, keysIn } from '../data/entries.js'
import { isRef } from '../data/ref.js'
import { restoreNode, type RestoreData } from '../edit/restore.js'
import { requireNode } from '../node/identity.js'
import type { Node } from '../node/node.js'
import { untracked } from '../signals/trackers.js'
import type { Ref } from '../types.js'
import { pin } from './pin.js'

/** A store's data as a server sends it. Refs and promises may be left out, like getters and methods. */
export type ServerData<T> = RestoreData<T> | RestoreData<Sendable<T>>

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

/**
 * Makes a store equal to the server's `data`, as one change set that is no undo step. Refs, promises, getters and
 * methods stay. The result, or without `data` the present state, counts as what the server rendered: components
 * hydrate on it, however late, and then show the live state. Call it again when a navigation brings new data.
 *
 * @example
 * const store = createStore()
 * hydrateStore(store, serverData)
 */
export function hydrateStore<T extends object>(store: T, data?: NoInfer<ServerData<T>>): void {
  const root = requireNode('hydrateStore', store)
  const take = (): void => {
    if (data !== undefined) restoreNode('hydrateStore', root, data, undefined, keepUnsendable)
    // Before effects and listeners run, since the server has not seen what they write.
    pin(root)
  }
  untracked(() => atomically(take, { origin: 'frond:hydrate' }))
}
