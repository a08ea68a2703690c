import { storeNode } from '../node/identity.js'
import type { Node } from '../node/node.js'
import { countSteps } from '../signals/stack.js'

export type Method = (this: unknown, ...args: unknown[]) => unknown

/** A built-in method as it runs on a store. Its arguments are the caller's, unchecked. */
type Body = (node: Node, args: unknown[], native: Method) => unknown

/** By name. Several names, with spaces between, share a body. */
export type Bodies = Record<string, Body>

/** The store's version of each built-in method. Weak, since another realm brings methods of its own. */
const methods = new WeakMap<Method, Method>()

/** What a store gives for one of its prototype's members. */
export const instrumented = (member: unknown): unknown => methods.get(member as Method) ?? member

/** The prototypes, of any realm, whose methods have a store's version. */
const known = new WeakSet<object>()

/**
 * Makes the store's versions of a prototype's methods, once, and leaves the prototype alone. A method that this
 * engine lacks is left out. Called on something other than a store, each does what the built-in one does.
 */
export function instrument(prototype: object, bodies: Bodies): void {
  if (known.has(prototype)) return
  known.add(prototype)
  for (const [names, body] of Object.entries(bodies)) {
    for (const name of names.split(' ')) {
      const native = Reflect.get(prototype, name) as Method | undefined
      if (native === undefined) continue
      methods.set(native, function (...args) {
        const node = storeNode(this)
        // The way to a callback takes about 1 kB of stack.
        if (typeof args[0] === 'function') countSteps(2)
        return node ? body(node, args, native) : native.apply(this, args)
      })
    }
  }
}
