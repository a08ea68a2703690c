// Finds the entity that each new object is a copy of, if any. It does so once, when the writes are taken in.

import {
  hasNewId,
  hasOtherTexts,
  sharesObject,
  isCopy,
  isMovedCopy,
  isOtherList,
  isOverwritten,
  matchInPlace,
  matchRows,
} from '../compare/is-copy.js'
import { idOf, type Edit } from '../compare/match-items.js'
import type { Collection } from '../data/builtins.js'
import { hasKey } from '../data/collections.js'
import { ABSENT } from '../data/entries.js'
import { forEachItem, type Items } from '../data/items.js'
import { isLinked, nodeIn, type Node } from '../node/node.js'
import { forEachParent } from '../parents/links.js'
import { editBetween, itemsBefore, keyEditsBetween, type KeyEdit } from './difference.js'
import { ensureEntity, entityIn, entityOf, rawOf, type Entity } from './entity.js'
import { isCleared, isNewTuple, listClearedBy } from './new-lists.js'
import { forEachChild, isPresent, type Departure } from './presence.js'
import type { Switches } from './register.js'
import type { Recent } from './scope.js'

/** What has become of one entity. The values are raw. */
export interface Difference {
  readonly entity: Entity
  readonly keys: readonly (KeyEdit & { readonly switches: Switches })[]
  readonly edits: readonly Edit[]
  /** Those of the edits. */
  readonly switches: Switches
}

export interface Copy extends Difference {
  readonly node: Node
  /** The container that it was put in. */
  readonly home: Entity
}

/** A new object that is no copy of what was in its place. */
interface Newcomer {
  readonly node: Node
  readonly owner: Entity
  readonly key: unknown
  readonly switches: Switches
}

/** Whether a key is a place that rows move to and from, and not a field that points at one. */
export const holdsRows = ({ node }: Entity, key: unknown, row: Node): boolean =>
  node.kind !== 'object' || (typeof key === 'string' && key === String(idOf(row.raw) ?? null))

/** Whether an object is a store of its own, or a part of one that is not tracked. An undo must not write over it. */
function isForeign({ parentHints }: Node): boolean {
  if (!Array.isArray(parentHints)) return false
  const isElsewhere = (parent?: Node): boolean =>
    parent !== undefined &&
    (parent.links === undefined || (isLinked(parent) && entityOf(parent) === undefined && !isPresent(parent)))
  return parentHints.length === 1 || parentHints.some((hint) => isElsewhere(hint.deref()))
}

/** Where a wrong match would cost someone their row, a likeness is not enough. */
function isOtherRow(old: Entity, { node, owner }: Newcomer): boolean {
  const isPending = old.createdBy?.some((one) => one.bearers.some(({ isFinal }) => !isFinal)) ?? false
  const [from, to] = [idOf(old.node.raw), idOf(node.raw)]
  // Only a row that may have had a temporary id gets another.
  if (from !== to)
    return (
      !isPending && typeof from === typeof to && !(Number(from) < 0) && !sharesObject(old.node.raw, node.raw)
    )
  return (
    from === undefined && owner.node.kind === 'array' && isPending && hasOtherTexts(old.node.raw, node.raw)
  )
}

export function removedIn({ entity, keys, edits }: Difference, departures: Departure[] = []): Departure[] {
  const note = (value: unknown): void => {
    const child = entityIn(value)
    if (child) departures.push([child, entity])
  }
  for (const { before } of keys) note(before)
  for (const { removed } of edits) forEachItem(removed, note)
  return departures
}

export class Matcher {
  /** By the entity that each stands for, parents first. */
  readonly copies = new Map<Entity, Copy>()
  private readonly copied = new Set<Node>()
  private readonly own: ReadonlyMap<Entity, Difference>
  private readonly recent: Recent | undefined
  private readonly queue: Difference[] = []
  private newcomers: Newcomer[] = []
  /** The `createdBy` of the objects that count as new once more. */
  private reopened: Switches | undefined = undefined

  /** `own` has the edits in place. `recent` is given if these writes go on from it. */
  constructor(own: ReadonlyMap<Entity, Difference>, recent: Recent | undefined) {
    this.own = own
    this.recent = recent
  }

  /** Matches new objects with those whose places they have taken, at any depth. */
  matchInPlace(differences: Iterable<Difference> = []): void {
    for (const difference of differences) this.queue.push(difference)
    for (const difference of this.queue) {
      this.matchKeys(difference)
      for (const edit of difference.edits) this.matchItems(difference, edit)
    }
    this.queue.length = 0
  }

  /** Matches the other new objects with rows that have left. Call it once the departures are noted. */
  matchMoved(departed: readonly Entity[]): void {
    if (departed.length > 0) this.reopenRecent()
    this.matchRenamed(departed)
    const seen = new Set<Node>()
    while (this.newcomers.some(({ owner }) => owner.scope.gone.size > 0)) {
      const generation = this.newcomers.filter(({ node }) => !seen.has(node) && seen.add(node))
      this.newcomers = []
      // Two lists may have the same ids, so each has the first pick of its own rows.
      for (const isOwn of [true, false]) {
        for (const newcomer of generation) this.matchGone(newcomer, isOwn)
        this.matchInPlace()
      }
      for (const { node, owner, switches } of generation) {
        if (this.copied.has(node)) continue
        const parent = ensureEntity(node, owner.scope)
        forEachChild(node, (child, key) => this.noteNewcomer(child.raw, parent, key, switches))
      }
    }
  }

  /** A row that the writes before these added may be a copy of one that has only now been removed. */
  private reopenRecent(): void {
    this.reopened = this.recent?.createdBy
    this.recent?.added.forEach((place, item) => {
      if (place.isShown) this.noteNewcomer(rawOf(item), place.owner, place.field?.key, this.recent!.switches)
    })
  }

  /** A row that is filed under a new key, often because it has a new id. */
  private matchRenamed(departed: readonly Entity[]): void {
    const old = this.recent?.deleted ?? departed[0]
    const [newcomer, other] = this.newcomers
    if (
      !old ||
      !newcomer ||
      other ||
      newcomer.owner.node.kind === 'array' ||
      old.exit?.parent !== newcomer.owner
    )
      return
    if (old.node.kind === 'object' && hasNewId(old.node.raw, newcomer.node.raw))
      this.pairIfCopy(old, newcomer)
    this.matchInPlace()
  }

  private matchGone(newcomer: Newcomer, isOwn: boolean): void {
    const { node, owner, key } = newcomer
    if (node.kind !== 'object' || this.copied.has(node)) return
    const wasHere = (old: Entity): boolean =>
      old.exit?.parent === owner ||
      [...(old.memberships ?? [])].some(({ places }) => places.some((place) => place.owner === owner))
    if (!holdsRows(owner, key, node)) return
    for (const old of owner.scope.gone.get(idOf(node.raw)) ?? []) {
      const fits =
        idOf(old.node.raw) === idOf(node.raw) && (isOwn ? wasHere(old) : isMovedCopy(old.node.raw, node.raw))
      if (fits && this.pair(old, newcomer)) return
    }
  }

  private matchKeys({ entity: owner, keys }: Difference): void {
    const deleted = keys.filter(({ before, after }) => after === ABSENT && nodeIn(before))
    const added = keys.filter(({ before, after }) => before === ABSENT && nodeIn(after))
    for (const { key, before, after, between = [], switches } of keys) {
      const node = nodeIn(after)
      if (node === undefined || !this.isNew(node)) continue
      const newcomer = { node, owner, key, switches }
      if (this.pairWithCleared(nodeIn(before), newcomer)) continue
      const isRenamed = before === ABSENT && deleted.length === 1 && added.length === 1
      const old = entityIn(isRenamed ? deleted[0].before : before)
      const fits =
        old && (isRenamed ? idOf(after) !== undefined : !this.isReplacement(old, between, newcomer))
      if (!fits || !this.pairIfCopy(old, newcomer)) this.newcomers.push(newcomer)
    }
  }

  /** A reload may clear a list first. What it then assigns is an edit of the list that was cleared. */
  private pairWithCleared(empty: Node | undefined, newcomer: Newcomer): boolean {
    const old = empty && listClearedBy(empty)
    const items = newcomer.node.raw
    if (!old?.exit || !Array.isArray(items) || items.length === 0 || (empty!.raw as Items).length > 0)
      return false
    return !isOtherList(old.node.raw as Items, items) && this.pairIfCopy(old, newcomer)
  }

  /** Whether an object that could be a copy has too little in common with the old one at its key. */
  private isReplacement(old: Entity, between: Items, { node, owner, switches }: Newcomer): boolean {
    if (old.node.kind !== node.kind) return true
    if (node.kind === 'array') {
      if (!isCopy(old.node.raw, node.raw)) return true
      // A row's list is its list whatever is in it, and so is one that a stage is waiting to change.
      const isAwaited = old.list?.parts.some(
        (part) => typeof part === 'object' && part.plan?.bearers.length === 0,
      )
      if (switches.length === 0 && !isAwaited && isNewTuple(old, node.raw as Items)) return true
      if (idOf(owner.node.raw) !== undefined || isAwaited) return false
      if (switches.length === 0 && isCleared(old, node)) return true
      const first = itemsBefore(old.node.raw as Items, this.own.get(old)?.edits ?? [])
      const lists = [first, ...between.filter(Array.isArray), node.raw as Items]
      const isBroken = lists.some((list, at) => at > 0 && isOtherList(lists[at - 1], list))
      return isBroken && (lists.length === 2 || isOtherList(first, node.raw as Items))
    }
    // No undo may take such a write with the object's creation. It leaves nothing else to undo, either.
    const lacksKey = [...(old.fields?.values() ?? [])].some(({ item }) => item === ABSENT)
    return switches.length === 0 && !lacksKey && isOverwritten(old.node.raw, node.raw)
  }

  private matchItems({ entity: owner, switches }: Difference, { removed, added }: Edit): void {
    const newcomerAt = (to: number): Newcomer | undefined => {
      const node = nodeIn(added[to])
      return node && this.isNew(node) ? { node, owner, key: undefined, switches } : undefined
    }
    const pairAt = (from: number, to: number): boolean => {
      const [old, newcomer] = [entityIn(removed[from]), newcomerAt(to)]
      return old !== undefined && newcomer !== undefined && this.pairIfCopy(old, newcomer)
    }
    if (removed.length > 0 && added.some((_, to) => newcomerAt(to))) {
      const sources = matchRows(removed, added)
      forEachItem(sources, (from, to) => from !== undefined && pairAt(from as number, to))
      const matches = sources.filter((from) => from !== undefined).length
      const isOneForOne = removed.length === matches + 1 && added.length === matches + 1
      matchInPlace(
        removed,
        added,
        sources,
        (from, to) => (isOneForOne || idOf(added[to]) === undefined) && pairAt(from, to),
      )
    }
    forEachItem(added, (item) => this.noteNewcomer(item, owner, undefined, switches))
  }

  private noteNewcomer(value: unknown, owner: Entity, key: unknown, switches: Switches): void {
    const node = nodeIn(value)
    if (node && this.isNew(node)) this.newcomers.push({ node, owner, key, switches })
  }

  private isNew(node: Node): boolean {
    const entity = entityOf(node)
    if (this.copied.has(node) || (entity && this.copies.has(entity))) return false
    return (
      entity === undefined ||
      entity.isNew ||
      (this.reopened !== undefined && entity.createdBy === this.reopened)
    )
  }

  /** Whether an object is out of the store. A row is if only fields or a Map's keys point at it, as a selection does. */
  private hasLeft(node: Node, owner: Entity): boolean {
    if (!isLinked(node)) return true
    const isRow = owner.node.kind === 'array' && node.kind === 'object' && idOf(node.raw) !== undefined
    let isHeld = entityOf(node)!.isRoot
    forEachParent(node, (parent, edge) => {
      if (this.copies.has(entityOf(parent)!) || !isPresent(parent)) return
      if (edge.keyed === 0)
        isHeld ||= !isRow && parent.kind === 'map' && hasKey(parent.raw as Collection, node.raw)
      else
        isHeld ||=
          !isRow || parent.kind !== 'object' || holdsRows(ensureEntity(parent, owner.scope), edge.key, node)
    })
    return !isHeld
  }

  private pairIfCopy(old: Entity, newcomer: Newcomer): boolean {
    const { node } = newcomer
    if (node.kind === 'object' && isOtherRow(old, newcomer)) return false
    return old.node.kind === node.kind && isCopy(old.node.raw, node.raw) && this.pair(old, newcomer)
  }

  private pair(entity: Entity, { node, owner, switches }: Newcomer): boolean {
    const old = entity.node
    const isFree =
      !entity.isNew && !this.copies.has(entity) && !this.copied.has(node) && !this.copied.has(old)
    if (!isFree || old.kind !== node.kind || !this.hasLeft(old, owner) || isForeign(old) || isForeign(node))
      return false
    const own = this.own.get(entity)
    const keys = keyEditsBetween(old, own?.keys ?? [], node).map((edit) => ({ ...edit, switches }))
    const edits =
      node.kind === 'array'
        ? editBetween(itemsBefore(old.raw as Items, own?.edits ?? []), node.raw as Items)
        : []
    const copy = { entity, node, home: owner, keys, edits, switches }
    this.copies.set(entity, copy)
    this.copied.add(node)
    this.queue.push(copy)
    return true
  }
}
