import { isPromise } from '../data/builtins.js'
import { invalidate } from '../parents/ancestors.js'
import { track } from '../signals/cells.js'
import { hooks } from '../node/hooks.js'
import { getterFor, type Getter } from '../signals/getter.js'
import { KEYLESS, linkEntry, unlinkEntry, type GetterResult } from '../parents/links.js'
import type { Node } from '../node/node.js'
import { followPromise } from '../signals/promises.js'
import { storeOf } from '../proxy/stores.js'
import { storesIn } from '../snapshot/stores-in.js'

/** Reads every getter and derived value in a linked subtree, and marks the snapshots whose results have changed. */
export function refreshGetters(root: Node): void {
  const reached = new Set([root])
  for (const node of reached) {
    const links = node.links!
    node.derivation?.refresh()
    links.getterResults?.forEach((last, key) => refresh(node, key, last))
    links.dynamic?.forEach((child) => reached.add(child))
  }
}

function evaluate(node: Node, key: PropertyKey, getter: Getter): Pick<GetterResult, 'value' | 'threw'> {
  track(node, key, getter)
  try {
    return { value: getter.read(storeOf(node)), threw: false }
  } catch (error) {
    return { value: error, threw: true }
  }
}

function refresh(node: Node, key: PropertyKey, last: GetterResult | undefined): void {
  const derived = node.links!.getterResults!
  const getter = getterFor(node, key)
  if (getter === undefined) {
    derived.delete(key)
  } else {
    const { value, threw } = evaluate(node, key, getter)
    if (last && last.threw === threw && Object.is(last.value, value)) return
    // Nobody may ever read it from the snapshot, and so nobody could handle its rejection.
    if (isPromise(value)) followPromise(value)
    const stores = threw ? [] : storesIn(value)
    const shown = last?.shown && { value: last.shown.value }
    derived.set(key, { value, threw, stores, shown })
    hooks.onRollback?.(() => derived.get(key) && (derived.get(key)!.shown = shown))
    for (const store of stores) linkEntry(node, KEYLESS, store.raw)
  }
  for (const store of last?.stores ?? []) unlinkEntry(node, KEYLESS, store.raw)
  invalidate(node)
}
