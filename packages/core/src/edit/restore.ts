import { requireOptions } from '../arguments.js'
import { misuse, warn } from '../errors/report.js'
import { atomically } from '../change/transaction.js'
import { ABSENT, entryAt, forEachEntry, mapEntries } from '../data/entries.js'
import { derivedNode } from '../node/derived.js'
import { rawValue, requireNode } from '../node/identity.js'
import { kindOf } from '../data/kinds.js'
import { isObject, isPromise, isSet } from '../data/builtins.js'
import { snapshotNode, type Node } from '../node/node.js'
import type { Snapshot } from '../types.js'
import { idOf } from '../compare/match-items.js'
import { isRef } from '../data/ref.js'
import { isCopiedDate } from './clone.js'
import { overwrite } from './overwrite.js'
import { RestorePlan } from './plan.js'

/** The options of `restore`. */
export interface RestoreOptions {
  /** The property by which array items are matched. The default is `'id'`. */
  key?: PropertyKey
}

/** What `restore` takes: a snapshot, or the data without the store's methods. */
export type RestoreData<T> = T | Snapshot<T> | Fields<T>

/** Getters cannot be told from read-only fields, so those may be left out too. */
type Fields<T> = T extends readonly (infer Item)[]
  ? readonly RestoreData<Item>[]
  : T extends Date | ReadonlyMap<unknown, unknown> | ReadonlySet<unknown>
    ? T
    : T extends object
      ? { readonly [Key in keyof T as IsField<T, Key> extends true ? Key : never]: RestoreData<T[Key]> }
      : T

type IsField<T, Key extends keyof T> = T[Key] extends (...args: never) => unknown
  ? false
  : (<U>() => U extends Pick<T, Key> ? 1 : 0) extends <U>() => U extends Readonly<Pick<T, Key>> ? 1 : 0
    ? false
    : true

/**
 * Edits a store until it equals `data`, as one transaction that writes only what differs. The input is copied.
 *
 * Keys that `data` lacks are deleted, except for methods, getters, refs and promises. An array's items keep their
 * stores: a snapshot's item is matched with the store that it came from, and any other by `key`, then by position.
 * Where `data` has an object with another id, it replaces the store's object, which is not edited.
 *
 * @example
 * const saved = snapshot(state)
 * restore(state, saved)
 */
export function restore<T extends object>(
  store: T,
  data: NoInfer<RestoreData<T>>,
  options?: RestoreOptions,
): void {
  const root = requireNode('restore', store)
  requireOptions('restore', options)
  warn('unknownOptions', 'restore', options)
  restoreNode('restore', root, data, options?.key, keepUnstorable)
}

/**
 * Stored or sent data has no refs and no promises, so their absence from it says nothing. A snapshot's does. What
 * JSON has made of a live list does not replace the list.
 */
export function keepUnstorable({ raw, kind }: Node, entries: object, source: object): void {
  if (kind !== 'object' || snapshotNode(source) || idOf(raw) !== idOf(entries)) return
  forEachEntry(raw, (value, key) => {
    const isUnstorable = isObject(value) && (isRef(value) || isPromise(value))
    const given = entryAt(entries, key)
    if (derivedNode(value) ? !derivedNode(given) : isUnstorable && given === ABSENT)
      Reflect.set(entries, key as PropertyKey, value)
  })
}

/** `amend` may change the entries that a node is about to be given. */
export function restoreNode(
  operation: string,
  root: Node,
  data: unknown,
  key: PropertyKey | undefined,
  amend?: (node: Node, entries: object, source: object) => void,
): void {
  const source = rawValue(data)
  if (!isObject(source) || kindOf(source) !== root.kind)
    throw misuse('wrongShape', operation, root.raw, source)
  const { targets } = new RestorePlan(root, source, key ?? 'id')
  const targetOf = (value: unknown): unknown => {
    const raw = rawValue(value)
    const target = isObject(raw) ? targets.get(raw) : undefined
    return target ? (target.node?.raw ?? target.entries) : isCopiedDate(raw) ? new Date(raw) : raw
  }
  const keyFor = (key: unknown): unknown => (isCopiedDate(key) ? key : targetOf(key))
  for (const { entries } of targets.values()) {
    if (entries) mapEntries(entries, isSet(entries) ? keyFor : targetOf, keyFor)
  }
  for (const { source, node, entries } of targets.values())
    if (node && entries) amend?.(node, entries, source)
  atomically(() => {
    for (const { source, node, entries } of targets.values()) {
      if (node && entries) overwrite(node, entries, snapshotNode(source) === node)
    }
  })
}
