// An array's items, holes included. Nothing here steps through the billion holes that `list[1e9] = item` makes.
// Nor is a method taken from the array, where a property or a subclass of the user's may have replaced it.

export type Items = readonly unknown[]

/** Up to this many items can be spread into a call, or stepped through without a look for holes. */
const FEW = 1000

export const includesItem = (items: Items, item: unknown): boolean =>
  Array.prototype.includes.call(items, item)

export const indexOfItem = (items: Items, item: unknown, from = 0): number =>
  Array.prototype.indexOf.call(items, item, from)

/** Whether `slice` and `splice` may be used, which ask the array's `constructor` for their result. */
const makesPlainArrays = (items: Items): boolean => items.constructor === Array

export const hasHoles = (items: Items): boolean =>
  includesItem(items, undefined) && Object.keys(items).length < items.length

const isSparse = (items: Items): boolean => items.length > FEW && hasHoles(items)

/** Whether two places hold the same item, or both a hole. */
export const sameItem = (a: Items, inA: number, b: Items, inB: number): boolean =>
  Object.is(a[inA], b[inB]) && (a[inA] !== undefined || inA in a === inB in b)

export const sameList = (a: Items, b: Items): boolean =>
  a.length === b.length && Array.prototype.every.call(a, (item, index) => Object.is(item, b[index]))

/** An array index as a number, and any other key as it is. */
export function toIndex<Key>(key: Key): Key | number {
  // A name is told by its first letter, which is far quicker than failing to parse it.
  if (typeof key !== 'string' || key.charCodeAt(0) > 57) return key
  const index = +key >>> 0
  return index < 2 ** 32 - 1 && `${index}` === key ? index : key
}

export function forEachItem(items: Items, visit: (item: unknown, index: number) => void): void {
  if (!isSparse(items)) return Array.prototype.forEach.call(items, visit)
  for (const key of Object.keys(items).map(toIndex)) if (typeof key === 'number') visit(items[key], key)
}

/** A range with its holes, as a plain array whatever the class of `items`. */
export function range(items: Items, start = 0, end = items.length): unknown[] {
  const isDense = end - start <= FEW || !isSparse(items)
  if (isDense && makesPlainArrays(items)) return Array.prototype.slice.call(items, start, end)
  const part: unknown[] = []
  part.length = Math.max(Math.min(end, items.length) - start, 0)
  if (!isDense)
    forEachItem(items, (item, index) => index >= start && index < end && (part[index - start] = item))
  else for (let index = start; index < end; index++) if (index in items) part[index - start] = items[index]
  return part
}

/** An array's items and holes, in a plain array. Spreading is the one fast way to copy a frozen array. */
export const copyItems = (items: Items): unknown[] =>
  items[Symbol.iterator] !== Array.prototype[Symbol.iterator] || includesItem(items, undefined)
    ? range(items)
    : [...items]

/** As `splice`, with holes and at any size. */
export function replaceItems(items: unknown[], index: number, count: number, added: Items): void {
  if (index === 0 && count === 1 && added.length === 0) return void Array.prototype.shift.call(items)
  if (count + added.length <= FEW && makesPlainArrays(items)) {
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
