// Finds an array's row by its id without a search. The array is linked, so each write to it or to a row updates the
// index as it is made. A rollback's writes do too.

import { current } from '../change/change-set.js'
import { link } from '../change/linked-writes.js'
import type { Write } from '../change/writes.js'
import { idOf } from '../compare/match-items.js'
import { forEachItem, indexOfItem, type Items } from '../data/items.js'
import { addToGroup } from '../data/group-by.js'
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
    if (id !== undefined) addToGroup(rows, id, item as object)
  })
}

function dropRows({ key, rows }: RowIndex, items: Items): void {
  forEachItem(items, (item) => {
    const id = idOf(item, key)
    const sameId = rows.get(id)
    if (sameId && sameId.length > 1) sameId.splice(sameId.indexOf(item as object), 1)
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
