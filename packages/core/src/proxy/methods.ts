import { storeNode } from '../node/identity.js'
import type { Node } from '../node/node.js'

export type Method = (this: unknown, ...args: unknown[]) => unknown

/** A built-in method as it runs on a store. Its arguments are the caller's, unchecked. */
export type Body = (node: Node, args: unknown[], native: Method) => unknown

/** The stand-in for each built-in method. Weak, since another realm's arrays bring methods of their own. */
const methods = new WeakMap<Method, Method>()

/** What a store gives for one of its prototype's members. */
export const standInFor = (member: unknown): unknown => methods.get(member as Method) ?? member

/**
 * Makes stand-ins for the built-in methods of a prototype. A method that this engine lacks is left out, and a
 * stand-in that is called on something other than a store does what the built-in one does.
 */
export function addStandIns(prototype: object, bodies: Record<string, Body>): void {
  for (const [name, body] of Object.entries(bodies)) {
    const native = Reflect.get(prototype, name) as Method | undefined
    if (native === undefined) continue
    methods.set(native, function (...args) {
      const node = storeNode(this)
      return node ? body(node, args, native) : native.apply(this, args)
    })
  }
}

/** Gives several methods one body. */
export const each = (names: string, body: Body): Record<string, Body> =>
  Object.fromEntries(names.split(' ').map((name) => [name, body]))
