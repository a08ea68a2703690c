import { Doc, encodeStateAsUpdate, Text } from 'yjs'
import { FORMAT, hash, markKey, promotedKey, RANK } from '../document/format.js'
import type { Table } from '../document/table.js'

/** Yjs draws its client ids below this, and servers on Yrs before 0.26 cut off higher ones. */
const CLIENT_LIMIT = 2 ** 32

/**
 * Turns a plain string in the document into a Y.Text. Two people may do so at once, so each makes the very same
 * update, under a client id that is derived from it, and Yjs takes the two for one. It fails if that id has been used.
 */
export function promoteToText(
  table: Table,
  id: string,
  slot: string,
  value: string,
  rank: number,
): Text | undefined {
  const key = promotedKey(id, slot)
  const template = new Doc()
  template.clientID = hash(JSON.stringify([table.name, key, value, rank])) % CLIENT_LIMIT
  if (table.doc.store.clients.has(template.clientID) && !table.map.has(key)) return undefined
  template.getMap(table.name).set(key, new Text(value)).setAttribute(RANK, rank)
  // Peers of format 1 must stop before they see the key.
  const mark = markKey('format', FORMAT)
  if (!table.map.has(mark)) table.write(() => table.map.set(mark, true))
  table.apply(encodeStateAsUpdate(template))
  const text = table.map.get(key)
  return text instanceof Text ? text : undefined
}
