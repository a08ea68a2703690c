import { isObject, type Properties } from '../data/builtins.js'
import { createNode } from '../node/create.js'
import { isLinked, nodeOf } from '../node/node.js'
import { linkEntry, Links } from './links.js'

/**
 * Readies records that Frond has just made for being put into `holder`. They have ordinary properties, and hold no
 * store. So they need not be searched as the user's objects are, which is most of the cost of linking.
 */
export function linkFresh(holder: object, records: readonly Properties[]): void {
  const holderNode = nodeOf(holder)
  if (!holderNode || !isLinked(holderNode)) return
  // They may hold each other, so each is marked as linked before any entry is.
  const nodes = records.map((record) => createNode(record, 'object'))
  for (const node of nodes) node.links = new Links()
  for (const node of nodes) {
    const record = node.raw as Properties
    for (const key of Object.keys(record)) if (isObject(record[key])) linkEntry(node, key, record[key])
  }
}
