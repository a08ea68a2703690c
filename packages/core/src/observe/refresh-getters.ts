import { invalidate } from '../graph/ancestors.js'
import { CONTENTS, track } from '../graph/cells.js'
import { rewind } from '../graph/clock.js'
import { getterFor, type Getter } from '../graph/getter.js'
import { linkEntry, unlinkEntry, type Derived } from '../graph/links.js'
import type { Node } from '../graph/node.js'
import { followPromise } from '../graph/promises.js'
import { storeOf } from '../proxy/stores.js'
import { storesIn } from '../snapshot/stores-in.js'

/** Reads every getter in a linked subtree, and marks the snapshots whose getters' results have changed. */
export function refreshGetters(root: Node): void {
  const reached = new Set([root])
  for (const node of reached) {
    const links = node.links!
    links.derived?.forEach((last, key) => refresh(node, key, last))
    links.special?.forEach((child) => reached.add(child))
  }
}

function evaluate(node: Node, key: PropertyKey, getter: Getter): Pick<Derived, 'value' | 'threw'> {
  track(node, key, getter)
  try {
    return { value: getter.read(storeOf(node)), threw: false }
  } catch (error) {
    return { value: error, threw: true }
  }
}

function refresh(node: Node, key: PropertyKey, last: Derived | undefined): void {
  const derived = node.links!.derived!
  const getter = getterFor(node, key)
  if (getter === undefined) {
    derived.delete(key)
  } else {
    const { value, threw } = evaluate(node, key, getter)
    if (last && last.threw === threw && Object.is(last.value, value)) return
    // Nobody may ever read it from the snapshot, and so nobody could handle its rejection.
    if (value instanceof Promise) followPromise(value)
    const stores = threw ? [] : storesIn(value).stores
    const shown = last?.shown && { value: last.shown.value }
    derived.set(key, { value, threw, stores, shown })
    rewind.steps?.push(() => derived.get(key) && (derived.get(key)!.shown = shown))
    for (const store of stores) linkEntry(node, CONTENTS, store.raw)
  }
  for (const store of last?.stores ?? []) unlinkEntry(node, store.raw)
  invalidate(node)
}
