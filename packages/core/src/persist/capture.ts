import { isRef } from '../data/ref.js'
import { canProxy, isProxy, toRaw } from '../index.js'
import { ABSENT, copyLeaf, emptyLike, isLeaf, isList, isObject, type Fields } from './data.js'
import { tooDeep, unstorable, unstorableKey } from './errors.js'
import { entryFilter, type Selection } from './selection.js'
import type { Classes } from './types.js'

/** devalue recurses, and this many levels fit well within every engine's stack. */
export const MAX_DEPTH = 1000

export interface CaptureOptions {
  readonly selection?: Selection
  /** Instances of these keep their prototypes, and all others become plain objects. */
  readonly classes?: Classes | undefined
  /** Hears of each value that cannot be stored. Unless it throws, the value is left out. */
  readonly onUnstorable?: (error: Error) => void
  /** Hears of each instance that becomes a plain object. The path is only good during the call. */
  readonly onInstance?: (path: readonly unknown[], instance: object) => void
}

export interface Capture<T = object> {
  readonly data: T
  /** The copy that was made of each object. */
  readonly copies: ReadonlyMap<object, object>
  /** The indices that were left out of an array, by its copy. The items after them close up. */
  readonly gaps: ReadonlyMap<object, readonly number[]>
}

const isNeverStored = (value: unknown): boolean =>
  typeof value === 'function' || value instanceof Promise || (isObject(value) && isRef(value))

/** Copies the storable part of a store, a snapshot or a plain value. It tracks nothing and runs no getter. */
export function capture<T>(
  root: T,
  options: CaptureOptions = {},
): Capture<T extends object ? object : unknown> {
  const { selection, classes = {}, onUnstorable, onInstance } = options
  const rawRoot: unknown = isProxy(root) ? toRaw(root as object) : root
  const isSelected = selection && isObject(rawRoot) ? entryFilter(selection, rawRoot) : () => true
  const prototypes = new Set([
    null,
    Object.prototype,
    ...Object.values(classes).map((type) => type.prototype),
  ])
  const copies = new Map<object, object>()
  const gaps = new Map<object, number[]>()
  const path: unknown[] = []

  function copyValue(value: unknown): unknown {
    if (!isObject(value) && typeof value !== 'function' && typeof value !== 'symbol') return value
    if (isNeverStored(value)) return ABSENT
    if (isObject(value)) {
      // Raw data holds no store, but a plain value may.
      const raw = rawRoot === root && isProxy(value) ? toRaw(value) : value
      const copy = copies.get(raw) ?? copyObject(raw)
      if (copy) return copy
    }
    onUnstorable?.(unstorable(path, value))
    return ABSENT
  }

  function copyEntry(container: object, key: unknown, value: unknown): unknown {
    if (!isSelected(container, key)) return ABSENT
    path.push(key)
    const copy = copyValue(value)
    path.pop()
    return copy
  }

  function copyObject(source: object): object | undefined {
    if (isLeaf(source)) return copies.set(source, copyLeaf(source)).get(source)
    if (!canProxy(source)) return undefined
    if (path.length >= MAX_DEPTH) throw tooDeep(MAX_DEPTH)
    const keepsClass =
      isList(source) || source instanceof Map || prototypes.has(Object.getPrototypeOf(source))
    if (!keepsClass) onInstance?.(path, source)
    const copy = keepsClass ? emptyLike(source) : {}
    copies.set(source, copy)
    if (Array.isArray(source)) copyItems(source, copy as unknown[])
    else if (source instanceof Set) copyMembers(source, copy as Set<unknown>)
    else if (source instanceof Map) copyPairs(source, copy as Map<unknown, unknown>)
    else copyFields(source, copy as Fields)
    return copy
  }

  function copyItems(source: unknown[], copy: unknown[]): void {
    const skipped: number[] = []
    source.forEach((item, index) => {
      const value = copyEntry(source, index, item)
      if (value === ABSENT) skipped.push(index)
      else copy[index - skipped.length] = value
    })
    copy.length = source.length - skipped.length
    if (skipped.length > 0) gaps.set(copy, skipped)
  }

  function copyMembers(source: Set<unknown>, copy: Set<unknown>): void {
    let position = 0
    for (const member of source) copy.add(copyEntry(source, position++, member))
    copy.delete(ABSENT)
  }

  function copyPairs(source: Map<unknown, unknown>, copy: Map<unknown, unknown>): void {
    for (const [key, item] of source) {
      const keyCopy = copyEntry(source, key, key)
      const value = keyCopy === ABSENT ? ABSENT : copyEntry(source, key, item)
      if (value !== ABSENT) copy.set(keyCopy, value)
    }
  }

  function copyFields(source: object, copy: Fields): void {
    for (const key of Object.keys(source)) copyField(source, key, copy)
    for (const key of Object.getOwnPropertySymbols(source)) copyField(source, key, copy)
  }

  function copyField(source: object, key: string | symbol, copy: Fields): void {
    const property = Object.getOwnPropertyDescriptor(source, key)!
    if (!property.enumerable || !('value' in property)) return
    const value = copyEntry(source, key, property.value)
    if (value === ABSENT) return
    if (typeof key === 'string' && key !== '__proto__') copy[key] = value
    else onUnstorable?.(unstorableKey([...path, key]))
  }

  const data = copyValue(rawRoot)
  return { data: (data === ABSENT ? undefined : data) as never, copies, gaps }
}
