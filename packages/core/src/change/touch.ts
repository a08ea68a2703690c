import { toIndex } from '../data/items.js'
import { rawValue, requireNode } from '../node/identity.js'
import type { Node } from '../node/node.js'
import { cellsOf, CONTENTS, DEEP, findCell, KEYS, setCell, SIZE, wakeWhole } from '../signals/cells.js'
import { batch } from './change-set.js'
import { touchDeeply } from './linked-writes.js'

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
  const keys = key === undefined ? [] : [cellKey(node, key)]
  batch(() => {
    touchDeeply(node, keys)
    wakeWhole(node, CONTENTS)
    for (const cell of key === undefined ? cellsOf(node) : [findCell(node, keys[0])]) {
      // No value equals a new object. A rollback leaves this be: what changed out of sight stays changed.
      if (cell && !cell.presence && !WHOLES.includes(cell.key)) setCell(cell, {})
    }
    node.extras?.getters?.forEach((getter, name) => (key === undefined || name === key) && getter.reset())
  })
}

function cellKey({ kind }: Node, key: unknown): unknown {
  if (kind === 'array') return toIndex(key)
  return kind === 'object' && typeof key === 'number' ? String(key) : rawValue(key)
}
