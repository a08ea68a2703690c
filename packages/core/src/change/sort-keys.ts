import { isCollection } from '../data/builtins.js'
import { deleteKey, putEntry } from '../data/collections.js'
import { invalidate } from '../parents/ancestors.js'
import { entryAt, keysIn } from '../data/entries.js'
import { isLinked } from '../node/node.js'
import { unsorted } from '../node/order.js'

/** Puts the keys that were added with a rank where they belong. Adding them has woken their readers already. */
export function sortKeys(): void {
  for (const node of unsorted) {
    const keys = keysIn(node.raw)
    const ranks = keys.map((key) => [key, node.ranks!.get(key)!] as const)
    // Sorting the keys themselves would put `undefined` last, whatever its rank.
    const sorted = ranks.sort(([, a], [, b]) => a - b).map(([key]) => key)
    const start = sorted.findIndex((key, index) => !Object.is(key, keys[index]))
    if (start < 0) continue
    for (const key of sorted.slice(start)) moveToEnd(node.raw, key)
    if (isLinked(node)) invalidate(node)
  }
  unsorted.clear()
}

function moveToEnd(container: object, key: unknown): void {
  if (isCollection(container)) {
    const value = entryAt(container, key)
    deleteKey(container, key)
    putEntry(container, key, value)
  } else {
    const property = Reflect.getOwnPropertyDescriptor(container, key as PropertyKey)!
    if (Reflect.deleteProperty(container, key as PropertyKey)) {
      Reflect.defineProperty(container, key as PropertyKey, property)
    }
  }
}
