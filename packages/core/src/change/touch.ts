import { rawValue } from '../node/adopt.js'
import { cellsOf, CONTENTS, DEEP, findCell, KEYS, setCell, SIZE, wakeWhole } from '../signals/cells.js'
import { rewind, tick } from '../node/clock.js'
import { forEachEntry, toIndex } from '../data/entries.js'
import { requireNode } from '../node/identity.js'
import { isLinked } from '../parents/links.js'
import type { Node } from '../node/node.js'
import { positionOf } from '../node/order.js'
import { invalidateAncestors, notify } from './propagate.js'
import { batch } from './change-set.js'

const WHOLES: unknown[] = [KEYS, CONTENTS, DEEP, SIZE]

/**
 * Tells readers that something has changed out of sight, inside a ref or a Date, and refreshes the snapshot.
 * Without a key, it tells the readers of all the store's own keys.
 *
 * @example
 * state.due.setFullYear(2030)
 * touch(state, 'due')
 */
export function touch(store: object, key?: unknown): void {
  const node = requireNode('touch', store)
  const keys = key === undefined ? [] : [ownForm(node, key)]
  batch(() => {
    touchDeeply(node, keys)
    wakeWhole(node, CONTENTS)
    for (const cell of key === undefined ? cellsOf(node) : [findCell(node, keys[0])]) {
      // No value equals a new object. A rollback leaves this be: what changed out of sight stays changed.
      if (cell && !cell.presence && !WHOLES.includes(cell.key)) setCell(cell, {})
    }
    node.getters?.forEach((getter, name) => (key === undefined || name === key) && getter.reset())
  })
}

function ownForm({ kind }: Node, key: unknown): unknown {
  if (kind === 'array') return toIndex(key)
  return kind === 'object' && typeof key === 'number' ? String(key) : rawValue(key)
}

/** Tells deep observers, and gives the node a new snapshot even though its entries are the same. */
function touchDeeply(node: Node, keys: unknown[]): void {
  tick()
  const { links } = node
  if (links === undefined) return
  const { snapshot } = links
  rewind.steps?.push(() => Object.assign(links, { snapshot, stale: true }))
  links.snapshot = undefined
  const audience = isLinked(node) ? invalidateAncestors(node) : undefined
  const path = node.kind === 'set' ? keys.map((member) => positionOf(node, member)) : keys
  if (audience) notify(audience, [{ op: 'touch', path }])
}

/** Tells the subscribers of the nodes that still hold a promise that it has settled. */
export function announceSettled(promise: Promise<unknown>, holders: Node[], publish: () => void): void {
  batch(() => {
    publish()
    for (const holder of holders)
      forEachEntry(holder.raw, (value, key) => value === promise && touchDeeply(holder, [key]))
  })
}
