import { kindOf, type Kind } from '../data/kinds.js'
import { rawStamp } from '../data/stamps.js'
import { hooks } from './hooks.js'
import { nodeOf, type Node } from './node.js'

export function createNode(raw: object, kind: Kind): Node {
  const node = hooks.newNode(raw, kind)
  rawStamp.set(raw, node)
  return node
}

/** The node for an object that can be a store as it stands. */
export function ensureNode(raw: object): Node | undefined {
  const known = nodeOf(raw)
  if (known) return known
  const kind = kindOf(raw)
  return kind && Object.isExtensible(raw) ? createNode(raw, kind) : undefined
}
