import type { Node } from '../node/node.js'
import { link } from './linked-writes.js'
import type { Observer } from './observers.js'

/** Starts an observer on a node, and returns the function that stops it. */
export function observe(node: Node, observer: Observer): () => void {
  const links = link(node)
  ;(links.observers ??= new Set()).add(observer)
  return () => {
    observer.isActive = false
    // Through `node`, so that whoever holds this function keeps the observer alive.
    if (node.links!.observers?.delete(observer) && links.observers!.size === 0) links.observers = undefined
  }
}
