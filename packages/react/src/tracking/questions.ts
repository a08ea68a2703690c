// Every read is kept as a question that a store and its snapshots can both answer. Asked of the store inside an
// effect, it subscribes to just the right signal. Asked of two snapshots, it shows whether they differ.

import { canProxy, proxyOf } from '@frond/core'
import { isSnapshot } from '@frond/core/adapter'

export type Question = (source: never, key: never) => unknown

/** The key of a question whose answer is a list. */
export const ALL = Symbol()

export const valueAt = (source: Record<PropertyKey, unknown>, key: PropertyKey): unknown => source[key]
export const hasProperty = (source: object, key: PropertyKey): boolean => key in source
export const allProperties = (source: object): Iterable<unknown> => Reflect.ownKeys(source)

export const entryAt = (source: Map<unknown, unknown>, key: unknown): unknown => source.get(key)
export const hasEntry = (source: Set<unknown>, key: unknown): boolean => source.has(key)
export const allKeys = (source: Map<unknown, unknown>): Iterable<unknown> => source.keys()
export const allValues = (source: Set<unknown>): Iterable<unknown> => source.values()

/** What a value is, whatever it holds by now: the store for a snapshot, and any other value itself. */
export const identityOf = (value: unknown): unknown => (isSnapshot(value) ? proxyOf(value) : value)

/** An error is an answer too: a getter may throw now and recover later. */
export function ask(source: object, question: Question, key: unknown): unknown {
  try {
    return question(source as never, key as never)
  } catch (error) {
    return error
  }
}

/** Whether a value is a frozen container that a getter made, which no store stands behind. */
export const isGetterResult = (value: unknown): value is object =>
  !isSnapshot(value) && Object.isFrozen(value) && canProxy(value)

/** The values, and after them the size, keys and entries of each getter's result among them, at any depth. */
export function unfold(values: unknown[]): unknown[] {
  const seen = new Set<unknown>()
  for (const value of values) {
    if (!isGetterResult(value) || seen.has(value)) continue
    seen.add(value)
    const entries =
      value instanceof Map || value instanceof Set ? [...value.entries()] : Object.entries(value)
    values.push(entries.length)
    for (const entry of entries) values.push(...entry)
  }
  return values
}
