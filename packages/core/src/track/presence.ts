// Which objects are in a tracked store, and the walks over what enters or leaves one.

import { current } from '../change/change-set.js'
import { link } from '../change/linked-writes.js'
import { forEachEntry } from '../data/entries.js'
import { isLinked, nodeIn, type Node } from '../node/node.js'
import { ancestorsOf } from '../parents/ancestors.js'
import { parentsOf } from '../parents/parents.js'
import { ensureEntity, Entity, entityOf } from './entity.js'
import type { Switch, Switches } from './register.js'
import { Scope } from './scope.js'
import { assign } from './undoable.js'

const isRoot = (node: Node): boolean => entityOf(node)?.isRoot === true

/** Longer than this, a chain of single parents may be a cycle. */
const SHORT_CHAIN = 16

/** Whether a path of keys leads to a node from a root. A getter's result or a Map's key is no such path. */
export function isPresent(start: Node): boolean {
  let node: Node | undefined = start
  for (let depth = 0; depth < SHORT_CHAIN; depth++) {
    if (node === undefined || !isLinked(node)) return false
    if (isRoot(node)) return true
    const edge: NonNullable<Node['links']>['parents'] = node.links!.parents
    if (edge instanceof Map) break
    node = edge?.keyed ? edge.parent.deref() : undefined
  }
  return ancestorsOf(start).some((ancestor) => ancestor.nearest && isRoot(ancestor.node))
}

export function forEachChild({ raw, kind, links }: Node, visit: (child: Node, key: unknown) => void): void {
  const visitEntry = (value: unknown, key: unknown): void => {
    const child = nodeIn(value)
    if (child) visit(child, key)
  }
  const isRegular = links !== undefined && links.active && !links.irregular
  if (!isRegular || kind !== 'object') return forEachEntry(raw, visitEntry, isRegular)
  for (const key of Object.keys(raw)) visitEntry((raw as Record<string, unknown>)[key], key)
}

/** Gives all below a node an entity, which is how a write is known to matter. A rollback leaves this be. */
export function trackFrom(root: Node): Entity {
  link(root)
  const scope = entityOf(root)?.scope ?? new Scope()
  const pending: Node[] = []
  const reach = (node: Node): void => {
    const entity = (node.links!.entity ??= new Entity(node, scope)) as Entity
    if (!entity.isOut) return
    entity.isOut = entity.isNew = false
    entity.scope.noteReturn(entity)
    pending.push(node)
  }
  reach(root)
  for (const node of pending) forEachChild(node, reach)
  return Object.assign(entityOf(root)!, { isRoot: true })
}

/** The stores that hold a node and were never inside another, or the node itself if it is such a one. */
export function storesAround(node: Node): Node[] {
  const chain = new Set([node])
  for (const link of chain) for (const parent of parentsOf(link)) chain.add(parent)
  return [...chain].filter(({ parentHints, proxy }) => parentHints === null && proxy)
}

export type Departure = readonly [entity: Entity, parent: Entity]

/**
 * Notes the objects that have left the store, and all that left with them. `switches` keep them, or else `holder`. Those that `stay`
 * through a copy, or are in the store elsewhere, are returned with the parent that has left.
 */
export function noteDepartures(
  departures: Departure[],
  switches: Switches,
  { holder, stay }: { holder?: Switch; stay?: (entity: Entity) => boolean } = {},
): { left: Entity[]; orphans: Map<Entity, Entity> } {
  const left: Entity[] = []
  const orphans = new Map<Entity, Entity>()
  for (const [entity, parent] of departures) {
    if (entity.isOut) continue
    if (stay?.(entity) || isPresent(entity.node)) {
      if (parent.isOut) orphans.set(entity, parent)
      continue
    }
    left.push(entity)
    assign(entity, 'isOut', true)
    for (const one of switches.length > 0 ? switches : [holder!]) one.keep(entity)
    entity.scope.noteExit(entity, parent, switches)
    forEachChild(entity.node, (child) => departures.push([ensureEntity(child, entity.scope), entity]))
  }
  return { left, orphans }
}

/** The entities that are in the store and not yet noted so, at and below `starts`. Parents come first. */
export function findArrivals(starts: Iterable<Entity>): Set<Entity> {
  const arrivals = new Set<Entity>()
  for (const entity of starts) if (entity.isOut && isPresent(entity.node)) arrivals.add(entity)
  for (const { node, scope } of arrivals) {
    forEachChild(node, (child) => {
      const entity = ensureEntity(child, scope)
      if (entity.isOut) arrivals.add(entity)
    })
  }
  return arrivals
}

export function noteArrival(entity: Entity): void {
  assign(entity, 'isOut', false)
  assign(entity, 'isNew', false)
  entity.scope.noteReturn(entity)
}

/** Tells an engine that one raw object now stands for another. */
export function announceCopy(original: Node, copy: Node): void {
  current.onCopy?.(original, copy)
}
