// A proxy cannot show drafts once its target is frozen, so a working copy is copied again for the next state. For a
// long array, that would double the cost of editing one item. Its store has another target, and forwards each trap.

import { current } from '../change/change-set.js'
import { rawStamp } from '../data/stamps.js'
import { nodeOf, type Node } from '../node/node.js'

type Traps = Record<string, (...args: unknown[]) => unknown>

const LONG = 1000

export const isLong = (object: object): boolean => Array.isArray(object) && object.length > LONG

let handler: Traps | undefined

export function makeDetachable(node: Node): void {
  if (handler === undefined) {
    handler = {}
    for (const trap of Object.getOwnPropertyNames(Reflect))
      if (trap in node) handler[trap] = (target, key, a, b) => forward((target as [Node])[0], trap, key, a, b)
  }
  node.proxy = new Proxy([node], handler)
}

function forward(node: Node, trap: string, key: unknown, a: unknown, b: unknown): unknown {
  // A draft that is used after its recipe needs a working copy again.
  if (nodeOf(node.raw) !== node) {
    const raw = [...(node.raw as unknown[])]
    rawStamp.set(raw, Object.assign(node, { raw }))
    // It starts from the next state, so nothing can be assumed of how it differs from the base.
    Object.assign(node.interceptor!, { copy: raw, wasWritten: true, isSimple: false })
  }
  return (node as unknown as Traps)[trap](node.raw, key, a, b)
}

/** Takes a working copy away from its store, unless an observer, a rollback or `toRaw`'s caller may still use it. */
export function detach(copy: object): boolean {
  const node = nodeOf(copy)!
  const isFree = !node.links && !node.isAllReached && !current.journal
  if (isFree) rawStamp.set(copy, undefined)
  return isFree
}
