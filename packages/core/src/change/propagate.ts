// What a write means for the nodes above it: stale snapshots, woken deep readers, and notices for observers.

import { invalidate } from '../parents/ancestors.js'
import { DEEP, wakeWhole } from '../signals/cells.js'
import { now, rewind } from '../node/clock.js'
import type { Node } from '../node/node.js'
import { pathFinder, type KeyPath } from '../parents/paths.js'
import type { Change } from '../types.js'
import { current } from './change-set.js'
import { observersOf, type Observer } from './observers.js'
import type { Write } from './writes.js'

/** The observers of one ancestor, with its paths to the node that is written. */
interface Seat {
  readonly observers: Set<Observer>
  readonly paths: KeyPath[]
}

export type Audience = Seat[]

/** A change, with its path from the node that is written. */
export type LocalChange = Pick<Change, 'op' | 'path' | 'value' | 'previous'>

/** Call this before writing to a linked node, while the paths to it are as they were. */
export function invalidateAncestors(node: Node): Audience | undefined {
  const ancestors = invalidate(node)
  if (rewind.steps) {
    const versions = ancestors.map((ancestor) => ancestor.links!.version)
    rewind.steps.push(() =>
      ancestors.forEach((ancestor, index) => (ancestor.links!.version = versions[index])),
    )
  }
  let audience: Audience | undefined
  let pathsFrom: ((index: number) => KeyPath[]) | undefined
  for (let index = 0; index < ancestors.length; index++) {
    const ancestor = ancestors[index]
    ancestor.links!.version = now()
    wakeWhole(ancestor, DEEP)
    const observers = observersOf(ancestor)
    if (observers === undefined || current.notices === undefined) continue
    const paths = (pathsFrom ??= pathFinder(ancestors))(index)
    if (paths.length > 0) (audience ??= []).push({ observers, paths })
  }
  return audience
}

export const hasRecorder = (audience: Audience): boolean =>
  audience.some(({ observers }) => [...observers].some((observer) => observer.role === 'recorder'))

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
export function notify(audience: Audience, local: readonly LocalChange[], write?: Write): void {
  for (const { observers, paths } of audience) {
    const changes = atPlaces(local, paths)
    for (const observer of observers) {
      if (observer.role === 'listener' ? changes.length > 0 : write) {
        current.notices!.push({ observer, changes, write, mark: observer.mark })
      }
    }
  }
}
