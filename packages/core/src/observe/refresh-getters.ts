import { invalidate } from '../parents/ancestors.js'
import { CONTENTS, track } from '../signals/cells.js'
import { rewind } from '../node/clock.js'
import { getterFor, type Getter } from '../signals/getter.js'
import { linkEntry, unlinkEntry, type Derived } from '../parents/links.js'
import type { Node } from '../node/node.js'
import { followPromise } from '../node/promises.js'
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
