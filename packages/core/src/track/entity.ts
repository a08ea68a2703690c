// An entity is an object and the copies that have stood for it. Its raw object is the truth for all that no switch
// can change, so only what has been written lately has registers.

import { Property } from '../change/writes.js'
import { isObject, isPlainArray, weakRef, type Weak } from '../data/builtins.js'
import { ABSENT } from '../data/entries.js'
import { ensureNode } from '../node/create.js'
import { nodeIn, type Node } from '../node/node.js'
import { Links } from '../parents/links.js'
import type { List } from './list.js'
import type { Membership, Place, Stay } from './membership.js'
import { Held, Register, type Switch, type Switches } from './register.js'
import type { Scope } from './scope.js'
import { assign, setEntry } from './undoable.js'

/** One of the raw objects that stand for an entity in turn. */
export class Body {
  pointer: Weak<Node>
  /** The container that it was put in, and those that lost it in the flip that took them out of the store. */
  readonly homes: Entity[]

  constructor(node: Node, home?: Entity) {
    this.pointer = pointerTo(node)
    this.homes = home ? [home] : []
  }
}

/** A long array that nobody else holds is not worth keeping, since nobody could tell a new one from it. */
export const pointerTo = (node: Node): Weak<Node> =>
  isPlainArray(node.raw) && node.raw.length > 16 && !node.links!.irregular
    ? weakRef(node)
    : { deref: () => node }

export class Entity extends Held {
  /** The object that stands for it now. */
  node: Node
  readonly scope: Scope
  /** Which object should stand for it. There while a switch can take a copy back. */
  body: Register<Body> | undefined = undefined
  fields: Map<unknown, Field> | undefined = undefined
  list: List | undefined = undefined
  /** Its places in containers that a switch can change, shown or not. */
  memberships: Set<Membership> | undefined = undefined
  /** By id, the rows that a flip could move here from another container. */
  stays: Map<unknown, Stay> | undefined = undefined
  /** Whether a history, a stage or an engine was started on it. All below a root is in the store. */
  isRoot = false
  /** Whether it was in no store when writes were last taken in. */
  isOut = true
  /** Whether it has never been in a store, or is what a copy has left behind. Such an object may be a copy itself. */
  isNew = true
  /** The switches of the write that first put it in. */
  createdBy: Switches | undefined = undefined
  /** Set while it is out, and a switch may bring it back. */
  exit: Exit | undefined = undefined

  constructor(node: Node, scope: Scope) {
    super()
    this.node = node
    this.scope = scope
  }

  protected onLastRelease(): void {
    assign(this as Entity, 'body', undefined)
    this.scope.noteReturn(this)
  }
}

/** How an entity left the store. */
export interface Exit {
  readonly parent: Entity
  readonly id: unknown
  /** Whether it left by a write that no switch can take back. */
  readonly isForGood: boolean
  /** The step that took it out. */
  readonly step: Switch | undefined
  /** Holds the edits that were made to it since, which an undo discards. */
  edits: Switch | undefined
  /** For a list, the rows that have since moved out of it, by the objects that its raw array still shows. */
  movedOut: Map<unknown, Membership> | undefined
}

export const entityOf = (node: Node | undefined): Entity | undefined =>
  node?.links?.entity as Entity | undefined

export const entityIn = (value: unknown): Entity | undefined => entityOf(nodeIn(value))

/** Whether a flip could put an object back that has left the store. */
export const mayReturn = ({ exit, memberships = new Set() }: Entity): boolean =>
  exit !== undefined && (!exit.isForGood || [...memberships].some(({ stay }) => stay.writes))

/** Whether an entity was taken for a new object, and has since turned out to be a copy of another. */
export const isDiscarded = (entity: Entity): boolean => entityOf(entity.node) !== entity

export function bind(entity: Entity, node: Node): Entity {
  node.links ??= Object.assign(new Links(), { active: false })
  assign(entity, 'node', node)
  assign(node.links, 'entity', entity)
  return entity
}

export const ensureEntity = (node: Node, scope: Scope): Entity =>
  entityOf(node) ?? bind(new Entity(node, scope), node)

/** A raw value as the model holds it: an object's entity, and anything else as it is. */
export function itemFor(value: unknown, scope: Scope): unknown {
  // What is put in a container that is out of the store has no node yet.
  const node = isObject(value) && !(value instanceof Property) ? ensureNode(value) : undefined
  return node ? ensureEntity(node, scope) : value
}

export const rawOf = (item: unknown): unknown => (item instanceof Entity ? item.node.raw : item)

/** The raw objects that a switch's writes put in as copies of others. */
export function copiesIn({ writes }: Switch): object[] {
  const nodes = writes.map(({ value }) => (value instanceof Body ? value.pointer.deref() : undefined))
  return nodes.flatMap((node) => (node ? [node.raw] : []))
}

/** An object's property, a Map's entry or a Set's member. */
export class Field extends Held {
  readonly owner: Entity
  /** A Set's key is an item. */
  key: unknown
  /** An item, a `Property`, ABSENT, or the place of a row that may have moved on. */
  readonly register: Register

  constructor(owner: Entity, key: unknown, base: unknown) {
    super()
    this.owner = owner
    this.key = key
    this.register = new Register(this, base)
  }

  get rawKey(): unknown {
    return this.owner.node.kind === 'set' ? rawOf(this.key) : this.key
  }

  get place(): Place | undefined {
    const { value } = this.register
    return value instanceof KeyPlace ? value : undefined
  }

  /** What belongs under the key. */
  get item(): unknown {
    const { value } = this.register
    if (!(value instanceof KeyPlace)) return value
    return value.membership?.place === value ? value.membership.item.value : ABSENT
  }

  protected override onFirstHold(): void {
    setEntry((this.owner.fields ??= new Map()), this.key, this)
    this.owner.hold()
  }

  protected onLastRelease(): void {
    setEntry(this.owner.fields!, this.key, undefined)
    this.owner.letGo()
  }
}

/** A key, as the place of a row that can move to another key or container. */
export class KeyPlace implements Place {
  readonly owner: Entity
  readonly field: Field
  membership: Membership | undefined = undefined
  isShown = false
  plan: Switch | undefined = undefined

  constructor(field: Field) {
    this.owner = field.owner
    this.field = field
  }
}

export const ranks = new WeakMap<Node, Map<unknown, Rank>>()

/** Where a key stands among the others: see node/order.ts. Each raw object has its own order. */
export class Rank extends Held {
  readonly node: Node
  key: unknown
  readonly register: Register<number | undefined>

  constructor(node: Node, key: unknown, base: number | undefined) {
    super()
    this.node = node
    this.key = key
    this.register = new Register(this, base)
  }

  protected override onFirstHold(): void {
    if (!ranks.has(this.node)) ranks.set(this.node, new Map())
    setEntry(ranks.get(this.node)!, this.key, this)
  }

  protected onLastRelease(): void {
    setEntry(ranks.get(this.node)!, this.key, undefined)
  }
}

export const rankAt = (node: Node, key: unknown): Rank | undefined => ranks.get(node)?.get(key)
