// An undo brings back the same objects. So where a flip takes a copy back, the old object is given the entity's
// present content, and takes the copy's place in the containers that hold it.

import { splice } from '../change/splice.js'
import { writeKey } from '../change/write-key.js'
import { slotAt } from '../change/writes.js'
import { sameDate } from '../compare/deep-equal.js'
import { shallowCopy } from '../data/copy.js'
import { ABSENT } from '../data/entries.js'
import { forEachItem, range, type Items } from '../data/items.js'
import { overwrite } from '../edit/overwrite.js'
import { setItems } from '../edit/set-items.js'
import { ensureNode } from '../node/create.js'
import { hooks } from '../node/hooks.js'
import { isLinked, type Node } from '../node/node.js'
import { forEachParent } from '../parents/links.js'
import { keysBetween } from '../parents/paths.js'
import { isSharedKey, namesIn } from './difference.js'
import { bind, Entity, entityOf, isDiscarded, pointerTo, rankAt, rawOf, type Field } from './entity.js'
import { announceCopy, forEachChild, isPresent } from './presence.js'
import { assign, onRollback, push } from './undoable.js'

/**
 * An object that a copy has replaced may be put in the store again, as another entity. While the first has the object
 * back, that one waits in a stand-in.
 */
const displaced = new WeakMap<Node, Entity | undefined>()

function setDisplaced(node: Node, entity: Entity | undefined): void {
  const old = displaced.get(node)
  onRollback(() => displaced.set(node, old))
  displaced.set(node, entity)
}

export function writeInRank(node: Node, key: unknown, slot: unknown, rank?: number): void {
  writeKey(node, key, slot, { rank: rankAt(node, key)?.register.value ?? rank })
}

/** The entities for which another object should stand, with that object. */
export function findSwaps(entities: readonly Entity[]): Map<Entity, Node> {
  const wanted = new Map<Entity, Node>()
  for (const entity of entities) {
    const body = entity.body?.value
    if (body === undefined || isDiscarded(entity)) continue
    const node = body.pointer.deref() ?? bind(new Entity(entity.node, entity.scope), ensureNode([])!).node
    if (body.pointer.deref() === undefined) assign(body, 'pointer', pointerTo(node))
    if (node !== entity.node) wanted.set(entity, node)
  }
  return wanted
}

/** Whether one of the objects has several holders, or has been put in the store as something else. */
export const isTangled = (wanted: ReadonlyMap<Entity, Node>): boolean =>
  [...wanted].some(
    ([{ node }, next]) => node.links!.parents instanceof Map || !entityOf(next)!.isNew || displaced.get(node),
  )

/** A holder that is out of the store has no edge to follow, and must still get the object back with the next flip. */
function noteHome({ body }: Entity, node: Node, holder: Entity): void {
  const { homes } = body!.values().find(({ pointer }) => pointer.deref() === node) ?? {}
  if (homes && !homes.includes(holder)) push(homes, holder)
}

export class Swaps {
  /** The object that stood for each entity until now. */
  private readonly former = new Map<Entity, Node>()
  private readonly successors = new Map<unknown, object>()
  private readonly holders = new Map<Entity, Set<Node>>()
  /** The objects that go back to entities which have waited for them, with the content of those. */
  private readonly returning = new Map<Node, object>()

  constructor(wanted: ReadonlyMap<Entity, Node>, homes: ReadonlyMap<Entity, Entity[]>) {
    const taken = new Set<Node>()
    wanted.forEach((node, entity) => {
      // An object that is in use stays where it is, and the copy goes on standing for the entity.
      if (isPresent(node) || taken.has(node) || wanted.has(entityOf(node)!)) return
      taken.add(node)
      this.former.set(entity, entity.node)
      this.successors.set(entity.node.raw, node.raw)
      const note = (holder: Entity | undefined): void => {
        if (holder) this.holders.set(holder, (this.holders.get(holder) ?? new Set()).add(entity.node))
      }
      forEachParent(entity.node, (parent) => note(entityOf(parent)))
      for (const holder of [entity.exit?.parent, ...(homes.get(entity) ?? [])]) note(holder)
    })
    this.former.forEach((from, entity) => this.rebind(entity, from, wanted.get(entity)!))
  }

  private rebind(entity: Entity, from: Node, to: Node): void {
    const other = entityOf(to)!
    if (!other.isNew) {
      bind(other, ensureNode(shallowCopy(to.raw))!)
      setDisplaced(to, other)
    }
    bind(entity, to)
    const waiting = displaced.get(from)
    if (waiting && !isPresent(waiting.node)) this.returning.set(from, shallowCopy(waiting.node.raw))
    bind(this.returning.has(from) ? waiting! : new Entity(from, entity.scope), from)
    if (waiting) setDisplaced(from, undefined)
  }

  forEach(visit: (entity: Entity, from: Node) => void): void {
    this.former.forEach((from, entity) => visit(entity, from))
  }

  private renamed(value: unknown): unknown {
    return this.successors.get(value) ?? value
  }

  itemsOf(from: Node): Items {
    const items = range(from.raw as Items)
    if (this.successors.size > 1) forEachItem(items, (item, at) => (items[at] = this.renamed(item)))
    return items
  }

  /** Gives an entity's new object what its former one has, and what its `fields` now say. */
  fill({ node }: Entity, from: Node, fields: Iterable<Field>, items: Items | undefined): void {
    const slots = new Map<unknown, unknown>()
    for (const key of namesIn(from))
      slots.set(node.kind === 'set' ? this.renamed(key) : key, this.renamed(slotAt(from, key)))
    for (const field of fields) slots.set(field.rawKey, rawOf(field.item))
    if (items) setItems(node, items)
    for (const key of new Set([...namesIn(node), ...slots.keys()]))
      if (isSharedKey(key, from, node) && !sameDate(slotAt(node, key), slots.get(key)))
        writeInRank(node, key, slots.has(key) ? slots.get(key) : ABSENT)
  }

  /** Puts each new object where the former one is, except in the fields that are about to be written anyway. */
  tellHolders(dueFieldsOf: (holder: Entity) => ReadonlySet<Field> | undefined): void {
    this.holders.forEach((children, holder) => {
      if (this.former.has(holder)) return
      const { node } = holder
      const spots: [child: Node, key: unknown][] = []
      if (isLinked(node))
        for (const child of children) for (const key of keysBetween(node, child)) spots.push([child, key])
      else forEachChild(node, (child, key) => children.has(child) && spots.push([child, key]))
      for (const [child, key] of spots) {
        const raw = this.renamed(child.raw)
        if (node.kind === 'set') {
          const rank = hooks.rankOf!(node, key)
          writeKey(node, key, ABSENT)
          writeInRank(node, raw, raw, rank)
        } else if (node.kind === 'array' && typeof key === 'number') splice(node, key, 1, [raw])
        else if (!dueFieldsOf(holder)?.has(holder.fields?.get(key) as Field)) writeKey(node, key, raw)
      }
    })
    this.returning.forEach((entries, node) => overwrite(node, entries, true))
  }

  finish(): void {
    const entities = new Map([...this.former].map(([entity, from]) => [from, entity]))
    this.holders.forEach((children, holder) => {
      if (!isPresent(holder.node)) for (const from of children) noteHome(entities.get(from)!, from, holder)
    })
    this.former.forEach((from, { node }) => announceCopy(from, node))
  }
}
