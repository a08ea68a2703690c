// Finds an array's row by its id without a search. The array is linked, so every write to it or to a row comes by
// here as it is made, those of a rollback too.

import { current } from '../change/change-set.js'
import { link } from '../change/linked-writes.js'
import type { Write } from '../change/writes.js'
import { idOf } from '../compare/match-items.js'
import { forEachItem, indexOfItem, type Items } from '../data/items.js'
import type { Node } from '../node/node.js'
import { forEachParent, type RowIndex } from '../parents/links.js'

/** The first row whose `key` holds `id`. The first call on an array reads all its rows. */
export function findRow(list: Node, key: PropertyKey, id: unknown): object | undefined {
  const links = link(list)
  const items = list.raw as Items
  if (links.rowIndex?.key !== key) {
    current.updateRowIndexes = updateRowIndexes
    links.rowIndex = { key, rows: new Map() }
    addRows(links.rowIndex, items)
  }
  return links.rowIndex.rows
    .get(id)
    ?.reduce((first, row) => (indexOfItem(items, row) < indexOfItem(items, first) ? row : first))
}

function addRows({ key, rows }: RowIndex, items: Items): void {
  forEachItem(items, (item) => {
    const id = idOf(item, key)
    if (id !== undefined && !rows.get(id)?.push(item as object)) rows.set(id, [item as object])
  })
}

function dropRows({ key, rows }: RowIndex, items: Items): void {
  forEachItem(items, (item) => {
    const id = idOf(item, key)
    const twins = rows.get(id)
    if (twins && twins.length > 1) twins.splice(twins.indexOf(item as object), 1)
    else rows.delete(id)
  })
}

function updateRowIndexes(write: Write): void {
  const index = write.node.links!.rowIndex
  if (write.type === 'key') {
    // An id seldom changes, so the index is simply made anew when it is next needed.
    forEachParent(write.node, ({ links }) => {
      if (links!.rowIndex?.key === write.key) links!.rowIndex = undefined
    })
  } else if (index) {
    dropRows(index, write.removed)
    addRows(index, write.added)
  }
}
