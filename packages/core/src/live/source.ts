// Reads each kind of source as one list.

import { isCollection, isObject, isPlainObject, type Collection, type Properties } from '../data/builtins.js'
import { forEachPair, keysOf } from '../data/collections.js'
import { forEachItem, hasHoles, type Items } from '../data/items.js'
import { misuse } from '../errors/report.js'
import { derivedNode } from '../node/derived.js'
import { sourceNode, storeNode } from '../node/identity.js'
import { nodeIn, nodeOf, type Node } from '../node/node.js'
import { canProxy, proxy } from '../proxy/proxy.js'
import { present, storeOf } from '../proxy/stores.js'
import { CONTENTS, KEYS, trackWhole } from '../signals/cells.js'

/** A source's rows at one moment. Comparing raw items is many times faster than finding each one's store. */
export interface Listing {
  /** One value for each row, which is the same in the next listing if the row is. */
  readonly items: Items
  /** The row as user code sees it. Finding it may replace the item, as with a frozen object that gets copied. */
  rowAt(index: number): unknown
}

/** The store that a store's snapshot, wrapper or raw object stands for. Any other value stands for itself. */
export function storeFor(value: unknown): unknown {
  const node = nodeIn(value) ?? sourceNode(value)
  return node ? storeOf(node) : value
}

/** A function's own array may hold any object, which becomes a store as it would in a store's array. */
function toRow(item: unknown): unknown {
  const store = storeFor(item)
  return store === item && canProxy(item) ? proxy(item as object) : store
}

const listingOf = (items: Items): Listing => ({ items, rowAt: (index) => toRow(items[index]) })

const isIterable = (value: unknown): value is Iterable<unknown> => isObject(value) && Symbol.iterator in value

function valuesOf(collection: Collection): unknown[] {
  const values: unknown[] = []
  forEachPair(collection, (value) => values.push(value))
  return values
}

function withoutHoles(array: Items): Items {
  const items: unknown[] = []
  forEachItem(array, (item) => items.push(item))
  return items
}

/** Reads any source as user code would. That is slower, but during hydration it gives the server's state. */
export function listPlainly(operation: string, source: unknown): Listing {
  if (source === null || source === undefined) return listingOf([])
  if (isObject(source) && nodeOf(source)) throw misuse('rawLiveSource', operation)
  if (isCollection(source)) return listingOf([...source.values()])
  if (Array.isArray(source)) return listingOf(derivedNode(source) ? source.slice() : withoutHoles(source))
  if (isIterable(source)) return listingOf([...source])
  if (isPlainObject(source) || storeNode(source)) return listingOf(Object.values(source as object))
  throw misuse('badLiveSource', operation, source)
}

function listArray(node: Node): Listing {
  trackWhole(node, CONTENTS)
  const items = node.raw as Items
  return { items, rowAt: (index) => present(node, index, items[index]) }
}

function listCollection(node: Node): Listing {
  trackWhole(node, CONTENTS)
  const raw = node.raw as Collection
  const items = valuesOf(raw)
  let keys: Items | undefined = undefined
  return {
    items,
    rowAt(index) {
      const row = present(node, (keys ??= [...keysOf(raw)])[index], items[index])
      items[index] = storeNode(row)?.raw ?? items[index]
      return row
    },
  }
}

function listRecord(node: Node): Listing {
  trackWhole(node, KEYS)
  const store = storeOf(node) as Properties
  return listingOf(Object.keys(node.raw).map((key) => store[key]))
}

/** Lists a source's rows, and subscribes the running computation to which they are and to their order. */
export function listRows(operation: string, source: unknown): Listing {
  const node = storeNode(source)
  if (node === undefined) return listPlainly(operation, source)
  if (node.kind === 'object') return isIterable(node.raw) ? listPlainly(operation, source) : listRecord(node)
  if (node.kind !== 'array') return listCollection(node)
  return hasHoles(node.raw as Items) ? listPlainly(operation, source) : listArray(node)
}
