// Writes to a container of any kind, be it a store or raw data.

import type { Kind } from '../document/format.js'
import { dataAt, isCollection, keysOf } from '../mirror.js'

/** A call takes only so many arguments. */
const MOST_ARGUMENTS = 10_000

export function spliceItems(list: unknown[], index: number, count: number, items: unknown[]): void {
  list.splice(index, count, ...items.slice(0, MOST_ARGUMENTS))
  for (let done = MOST_ARGUMENTS; done < items.length; done += MOST_ARGUMENTS) {
    list.splice(index + done, 0, ...items.slice(done, done + MOST_ARGUMENTS))
  }
}

/** Runs no setter: a key from the document is only ever data of the object's own. */
export function setEntry(
  target: object,
  kind: Kind | undefined,
  key: unknown,
  value: unknown,
  isNew: boolean,
): void {
  if (kind === 'map') (target as Map<unknown, unknown>).set(key, value)
  else if (kind === 'set') (target as Set<unknown>).add(key)
  else if (!isNew || !((key as string) in target)) Reflect.set(target, key as string, value)
  else
    Reflect.defineProperty(target, key as string, {
      value,
      writable: true,
      enumerable: true,
      configurable: true,
    })
}

export function deleteEntry(target: object, kind: Kind | undefined, key: unknown): void {
  if (isCollection(kind)) (target as Set<unknown>).delete(key)
  else Reflect.deleteProperty(target, key as string)
}

/** Puts those of `keys` that a container has in this order. It can only append, so some are taken out and put back. */
export function sortKeys(raw: object, kind: Kind | undefined, keys: unknown[], target: () => object): void {
  const present = new Set(keysOf(raw, kind))
  const wanted = keys.filter((key) => present.has(key) && typeof dataAt(raw, kind, key) !== 'function')
  let inOrder = 0
  for (const key of present) if (inOrder < wanted.length && Object.is(key, wanted[inOrder])) inOrder++
  for (const key of wanted.slice(inOrder)) {
    const value = dataAt(raw, kind, key)
    deleteEntry(target(), kind, key)
    setEntry(target(), kind, key, value, true)
  }
}
