// What a write means for the nodes above it: stale snapshots, woken deep readers, and notices for observers.

import { invalidate } from '../parents/ancestors.js'
import { DEEP, wakeWhole } from '../signals/cells.js'
import { now, tick } from '../node/clock.js'
import { hooks } from '../node/hooks.js'
import { isLinked, type Node } from '../node/node.js'
import { forEachEntry } from '../data/entries.js'
import { pathsFrom, positionOf, type KeyPath } from '../parents/paths.js'
import type { Change } from '../types.js'
import { batch, current } from './change-set.js'
import { observersOf, type Observer } from './observers.js'
import type { Write } from './writes.js'

/** The observers of one ancestor, with its paths to the node that is written. */
interface Recipient {
  readonly observers: Set<Observer>
  readonly paths: KeyPath[]
}

export type Recipients = Recipient[]

/** A change, with its path from the node that is written. */
export type LocalChange = Pick<Change, 'op' | 'path' | 'value' | 'previous'>

/** Call this before writing to a linked node, while the paths to it are as they were. */
export function invalidateAncestors(node: Node): Recipients | undefined {
  const ancestors = invalidate(node)
  let recipients: Recipients | undefined
  for (const ancestor of ancestors) {
    const links = ancestor.node.links!
    const { version } = links
    hooks.onRollback?.(() => (links.version = version))
    links.version = now()
    wakeWhole(ancestor.node, DEEP)
    const observers = observersOf(ancestor.node)
    if (observers === undefined || current.notices === undefined) continue
    const paths = pathsFrom(ancestor, ancestors)
    if (paths.length > 0) (recipients ??= []).push({ observers, paths })
  }
  return recipients
}

/** Each change at each of the places that hold its object. */
export function atPlaces(local: readonly LocalChange[], places: readonly KeyPath[]): Change[] {
  const { action, origin } = current.context
  const changes: Change[] = []
  for (const { op, path, value, previous } of local) {
    for (const place of places) {
      const change: Change = { op, path: [...place, ...path] }
      if (op === 'add' || op === 'replace') change.value = value
      if (op === 'remove' || op === 'replace') change.previous = previous
      if (place !== places[0]) change.alias = true
      if (action !== undefined) change.action = action
      if (origin !== undefined) change.origin = origin
      changes.push(change)
    }
  }
  return changes
}

/** Leaves a notice for each observer. Only listeners hear of a touch, which is no write. */
export function notify(recipients: Recipients, local: readonly LocalChange[], write?: Write): void {
  for (const { observers, paths } of recipients) {
    const changes = atPlaces(local, paths)
    for (const observer of observers) {
      if (observer.role === 'listener' ? changes.length > 0 : write) {
        current.notices!.push({ observer, changes, write, mark: observer.mark })
      }
    }
  }
}

/** Tells deep observers, and gives the node a new snapshot even though its entries are the same. */
export function touchDeeply(node: Node, keys: unknown[]): void {
  tick()
  const { links } = node
  if (links === undefined) return
  const { snapshot } = links
  hooks.onRollback?.(() => Object.assign(links, { snapshot, stale: true }))
  links.snapshot = undefined
  const recipients = isLinked(node) ? invalidateAncestors(node) : undefined
  const path = node.kind === 'set' ? keys.map((member) => positionOf(node, member)) : keys
  if (recipients) notify(recipients, [{ op: 'touch', path }])
}

/** Tells the subscribers of the nodes that still hold a promise that it has settled. */
export function announceSettled(promise: Promise<unknown>, holders: Node[], publish: () => void): void {
  batch(() => {
    publish()
    for (const holder of holders)
      forEachEntry(holder.raw, (value, key) => value === promise && touchDeeply(holder, [key]))
  })
}
