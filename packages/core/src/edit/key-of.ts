import { misuse } from '../errors/report.js'
import { sourceNode } from '../node/identity.js'
import type { Node } from '../node/node.js'

const keys = new WeakMap<Node, string>()
let count = 0

/**
 * A key for a list's row. It is the same for a store and all its snapshots, and stays when the row's `id` changes,
 * so the row keeps its elements and its focus.
 *
 * @example
 * issues.map((issue) => <Row key={keyOf(issue)} issue={issue} />)
 */
export function keyOf(item: object): string {
  const node = sourceNode(item)
  if (node === undefined) throw misuse('notAStore', 'keyOf', item)
  if (!keys.has(node)) keys.set(node, `frond-${++count}`)
  return keys.get(node)!
}
