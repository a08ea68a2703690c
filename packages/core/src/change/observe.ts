// Finds the observers of a write, and leaves each a notice. An app that has no observer does not bundle this.

import { ABSENT } from '../data/entries.js'
import type { Items } from '../data/items.js'
import { misuse } from '../errors/report.js'
import type { Node } from '../node/node.js'
import type { Ancestor } from '../parents/ancestors.js'
import { pathsFrom, positionOf, type KeyPath } from '../parents/paths.js'
import { current } from './change-set.js'
import { dispatchNotices, tellListeners } from './deliver.js'
import { atPlaces, describe } from './describe.js'
import { link } from './linked-writes.js'
import { observersOf, type Observer } from './observers.js'
import { isHidden, type Touch, type Write } from './writes.js'

/** Each hole is reported as a change of its own, so more than this would exhaust the memory. */
const MOST_HOLES = 2 ** 22

/** Starts an observer on a node, and returns the function that stops it. */
export function observe(node: Node, observer: Observer): () => void {
  const links = link(node)
  ;(links.observers ??= new Set()).add(observer)
  current.prepareNotices = prepareNotices
  current.dispatchNotices = dispatchNotices
  current.tellListeners = tellListeners
  return () => {
    observer.isActive = false
    // Through `node`, so that whoever holds this function keeps the observer alive.
    if (node.links!.observers?.delete(observer) && links.observers!.size === 0) links.observers = undefined
  }
}

/** Runs before the write, while the paths to its node are as they were. */
function prepareNotices(
  ancestors: readonly Ancestor[],
  event: Write | Touch,
  position?: number,
): (() => void) | undefined {
  let recipients: [Set<Observer>, KeyPath[]][] | undefined
  for (const ancestor of ancestors) {
    const observers = observersOf(ancestor.node)
    const paths = observers && pathsFrom(ancestor, ancestors)
    if (paths?.length) (recipients ??= []).push([observers!, paths])
  }
  if (recipients === undefined || (event.type === 'key' && isHidden(event))) return undefined
  if (current.loopError) throw current.loopError
  const { node } = event
  refuseManyHoles(event)
  if (event.type === 'key' && node.kind === 'set' && event.after === ABSENT)
    position ??= positionOf(node, event.key)

  return () => {
    const local = describe(event, position)
    // Only listeners hear of a touch, which is no write.
    const write = event.type === 'touch' ? undefined : event
    for (const [observers, paths] of recipients) {
      const changes = atPlaces(local, paths)
      for (const observer of observers) {
        if (observer.role === 'listener' ? changes.length > 0 : write)
          current.notices!.push({ observer, changes, write, mark: observer.mark, context: current.context })
      }
    }
  }
}

export function refuseManyHoles(event: Write | Touch): void {
  if (event.type === 'splice' && (isMostlyHoles(event.added) || isMostlyHoles(event.removed)))
    throw misuse('tooManyHoles', MOST_HOLES)
}

const isMostlyHoles = (items: Items): boolean =>
  items.length > MOST_HOLES && items.length - Object.keys(items).length > MOST_HOLES
