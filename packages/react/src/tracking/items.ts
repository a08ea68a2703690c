import { proxyOf } from '@frond/core'
import { isSnapshot } from '@frond/core/adapter'
import type { Owner } from './reads.js'

/** A shorter list is not worth remembering. */
const SHORTEST = 50

interface Presented {
  readonly list: readonly unknown[]
  readonly items: readonly unknown[]
}

/** For each hook and each long array's store, the snapshot that was last presented. */
const lastPresented = new WeakMap<Owner, WeakMap<object, Presented>>()

/**
 * What a component gets for each item of a snapshot's array. Most items stand where they stood in the last one,
 * and finding their views there is several times faster than looking each up.
 */
export function presentItems(list: readonly unknown[], owner: Owner): unknown[] {
  if (list.length < SHORTEST || !isSnapshot(list)) return list.map((item) => owner.present(item))
  const byStore = lastPresented.get(owner) ?? new WeakMap<object, Presented>()
  const { list: lastList = [], items: lastItems = [] } = byStore.get(proxyOf(list)) ?? {}
  let at = -1
  const items = list.map((item) => {
    // This keeps in step across an item that was edited, removed or added.
    if (lastList[++at] !== item) at += lastList[at + 1] === item ? 1 : lastList[at - 1] === item ? -1 : 0
    return lastList[at] === item && lastItems[at] !== item ? lastItems[at] : owner.present(item)
  })
  lastPresented.set(owner, byStore.set(proxyOf(list), { list, items }))
  // The caller's function gets the array, and may write to it.
  return items.slice()
}
