import { requireOptions } from '../arguments.js'
import { misuse } from '../errors/report.js'
import { atomically } from '../change/transaction.js'
import { mapEntries } from '../data/entries.js'
import { rawValue, requireNode } from '../node/identity.js'
import { kindOf } from '../data/kinds.js'
import { isObject } from '../data/builtins.js'
import { snapshotNode, type Node } from '../node/node.js'
import type { Snapshot } from '../types.js'
import { isDate } from './clone.js'
import { overwrite } from './overwrite.js'
import { Pairing } from './pairing.js'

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
 * Makes a store equal to `data`, in place and as one change set. Extra keys go, equal values wake nobody, and
 * array items keep their identity: by origin for a snapshot, else by `key`, else by position. Methods and getters
 * stay. The input is copied.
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
  requireOptions('restore', options, "{ key: 'id' }")
  restoreNode('restore', root, data, options?.key)
}

/** `amend` may change the entries that a node is about to be given. */
export function restoreNode(
  operation: string,
  root: Node,
  data: unknown,
  key: PropertyKey | undefined,
  amend?: (node: Node, entries: object) => void,
): void {
  const source = rawValue(data)
  if (!isObject(source) || kindOf(source) !== root.kind)
    throw misuse('wrongShape', operation, root.raw, source)
  const { pairs } = new Pairing(root, source, key ?? 'id')
  const targetOf = (value: unknown): unknown => {
    const raw = rawValue(value)
    const pair = isObject(raw) ? pairs.get(raw) : undefined
    return pair ? (pair.node?.raw ?? pair.entries) : isDate(raw) ? new Date(raw) : raw
  }
  const keyFor = (key: unknown): unknown => (isDate(key) ? key : targetOf(key))
  for (const { entries } of pairs.values()) {
    if (entries) mapEntries(entries, entries instanceof Set ? keyFor : targetOf, keyFor)
  }
  for (const { node, entries } of pairs.values()) if (node && entries) amend?.(node, entries)
  atomically(() => {
    for (const { source, node, entries } of pairs.values()) {
      if (node && entries) overwrite(node, entries, snapshotNode(source) === node)
    }
  })
}
