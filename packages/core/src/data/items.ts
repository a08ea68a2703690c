// An array's items, holes included. Nothing here steps through the billion holes that `list[1e9] = item` makes.

import { isPlainArray } from './builtins.js'

export type Items = readonly unknown[]

/** Up to this many items can be spread into a call, or stepped through without a look for holes. */
const FEW = 1000

export const hasHoles = (items: Items): boolean =>
  items.includes(undefined) && Object.keys(items).length < items.length

const isSparse = (items: Items): boolean => items.length > FEW && hasHoles(items)

/** Whether two places hold the same item, or both a hole. */
export const sameItem = (a: Items, inA: number, b: Items, inB: number): boolean =>
  Object.is(a[inA], b[inB]) && (a[inA] !== undefined || inA in a === inB in b)

export const sameList = (a: Items, b: Items): boolean =>
  a.length === b.length && a.every((item, index) => Object.is(item, b[index]))

/** An array index as a number, and any other key as it is. */
export function toIndex<Key>(key: Key): Key | number {
  // A name is told by its first letter, which is far quicker than failing to parse it.
  if (typeof key !== 'string' || key.charCodeAt(0) > 57) return key
  const index = +key >>> 0
  return index < 2 ** 32 - 1 && `${index}` === key ? index : key
}

export function forEachItem(items: Items, visit: (item: unknown, index: number) => void): void {
  if (!isSparse(items)) return items.forEach(visit)
  for (const key of Object.keys(items).map(toIndex)) if (typeof key === 'number') visit(items[key], key)
}

/** A range with its holes, as a plain array whatever the class of `items`. */
export function range(items: Items, start = 0, end = items.length): unknown[] {
  if (isPlainArray(items) && (end - start <= FEW || !isSparse(items))) return items.slice(start, end)
  const part: unknown[] = []
  part.length = end - start
  forEachItem(items, (item, index) => index >= start && index < end && (part[index - start] = item))
  return part
}

/** An array's items and holes, in a plain array. Spreading is the one fast way to copy a frozen array. */
export const copyItems = (items: Items): unknown[] => (items.includes(undefined) ? range(items) : [...items])

/** As `splice`, with holes and at any size. */
export function replaceItems(items: unknown[], index: number, count: number, added: Items): void {
  if (index === 0 && count === 1 && added.length === 0) return void Array.prototype.shift.call(items)
  if (count + added.length <= FEW) {
    Array.prototype.splice.call(items, index, count, ...added)
    for (let at = 0; at < added.length; at++) if (!(at in added)) Reflect.deleteProperty(items, index + at)
    return
  }
  const append = (more: Items): void => {
    const { length } = items
    forEachItem(more, (item, offset) => (items[length + offset] = item))
    items.length = length + more.length
  }
  const rest = range(items, index + count)
  items.length = index
  append(added)
  append(rest)
}
