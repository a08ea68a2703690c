import type { Text } from 'yjs'
import { linkKey, type Base, type Kind, type StoredSpot, type Value } from '../document/format.js'
import { storePosition, type Position } from '../document/positions.js'

export interface Field {
  /** Unset if the field has been deleted. */
  readonly value: Value | undefined
  /** Orders the keys of a container. */
  readonly rank: number
  /** Whether it has a key of its own in the document, and so outranks the bases. */
  readonly isEdit: boolean
  /** Holds the value, if that merges by letter. */
  readonly text?: Text | undefined
  /** What `text` says, and a second Y.Text for the same field whose changes it lacks. `value` has both. */
  readonly unmerged?: { readonly own: string; readonly rival: string } | undefined
  /** Set if this peer wrote it: the field as it was before the first of its writes. */
  readonly original?: Field | undefined
}

/** Where a reference stands in its parent: at a field's slot, or at a position. */
export type Spot = string | Position

export const storeSpot = (spot: Spot): StoredSpot => (typeof spot === 'string' ? spot : storePosition(spot))

export interface Place {
  readonly parent: Entity
  readonly spot: Spot
}

/** The name of the layer of bases that are no defaults. It sorts before every stamp. */
export const EDITS = ''

/** One object of the document, or one item of a list. It exists from the first mention of its id. */
export class Entity {
  readonly id: string
  /** Its bases, each with its layer, the one that counts first. It has none before it arrives or once deleted. */
  bases: { readonly layer: string; readonly base: Base }[] = []
  /** Set while it exists. */
  kind: Kind | undefined = undefined
  /** Outlasts a deletion, as `raw` does. */
  lastKind: Kind | undefined = undefined
  className: string | undefined = undefined
  fields = new Map<string, Field>()
  /** No field has ever had a higher rank. */
  topRank = -1
  /** The references to it. */
  links: Link[] = []
  /** The links that name it as a parent, at any of their places. */
  claims: Set<Link> | undefined = undefined

  /** What a list shows, in order. */
  items: Link[] | undefined = undefined
  /** The objects that any other container shows, by slot. */
  slots: Map<string, Link> | undefined = undefined

  /** For an undo: what it held when it was deleted. */
  lastFields: Map<string, Field> | undefined = undefined
  lastItems: Link[] | undefined = undefined

  private heldRaw: unknown = undefined
  private weakRaw: Weak<object> | undefined = undefined
  /** The highest rank among the keys of `raw`. */
  shownRank = -1
  /** The keys of a collection that are told apart by identity, by slot. */
  objectKeys: Map<string, object> | undefined = undefined
  /** For an undo: the link by which it last left each place, by `placeName`. */
  departures: Map<string, Link> | undefined = undefined
  /** For an undo: the links of the last items to leave this list, by value. */
  departedItems: Map<unknown, Link> | undefined = undefined

  constructor(id: string) {
    this.id = id
  }

  /** What stands for it in the store: a raw object, or an item's value. */
  get raw(): unknown {
    return this.weakRaw ? this.weakRaw.deref() : this.heldRaw
  }

  set raw(raw: unknown) {
    this.heldRaw = raw
    this.weakRaw = undefined
  }

  /** The document may mention a deleted object for long, which must not keep it in memory. */
  holdRawWeakly(): void {
    if (!this.lastKind || this.lastKind === 'item' || this.heldRaw === undefined) return
    this.weakRaw = weakly(this.heldRaw as object)
    if (this.weakRaw) this.heldRaw = undefined
  }

  holdRaw(): void {
    if (this.weakRaw) this.raw = this.weakRaw.deref()
  }
}

export interface Weak<T> {
  deref(): T | undefined
}

/** Some engines have no weak references. */
export const weakly = <T extends object>(target: T): Weak<T> | undefined =>
  // eslint-disable-next-line no-restricted-syntax -- it is there
  typeof WeakRef === 'function' ? new WeakRef(target) : undefined

/** One reference to an entity. An object that is held at two places has two, and a move changes one. */
export class Link {
  readonly child: Entity
  readonly token: string
  /** Where a base puts it, and that base's layer. */
  first: Place | undefined = undefined
  layer = EDITS
  /** Its latest move: the new place and then the former one, or nothing for a removal. */
  move: Place[] | undefined = undefined
  /** Where it stands, once conflicts are settled. */
  place: Place | undefined = undefined
  /** Where its parent's `items` or `slots` have it. */
  shown: Place | undefined = undefined
  /** Where it stood before this peer began to move it, unless someone else has moved it since. */
  home: Place | undefined = undefined
  /** Where it stood when it last left a container. */
  departure: Place | undefined = undefined

  constructor(child: Entity, token: string) {
    this.child = child
    this.token = token
  }

  get key(): string {
    return linkKey(this.child.id, this.token)
  }

  /** Where the document says that it is. */
  get wanted(): Place | undefined {
    return this.move ? this.move[0] : this.first
  }

  /** Every place that it names, best first. */
  get places(): Place[] {
    const { first, move } = this
    if (move === undefined) return first ? [first] : []
    return first && move.length > 0 ? [...move, first] : move
  }
}

/** Positions count as the same only if they are one object, as that of an item which has come back to it is. */
export const isSamePlace = (a: Place | undefined, b: Place | undefined): boolean =>
  a !== undefined && a.parent === b?.parent && a.spot === b.spot

export const placeName = ({ parent, spot }: Place): string =>
  typeof spot === 'string' ? `${parent.id}.${spot}` : parent.id

/** The links that stand in a container. */
export const linksIn = (parent: Entity): Link[] =>
  parent.claims ? [...parent.claims].filter((link) => link.place?.parent === parent) : []

export const compareText = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0)

export const rankOf = (entity: Entity, slot: string): number => entity.fields.get(slot)?.rank ?? 0

export const byRank = (entity: Entity, slots: Set<string>): Iterable<string> =>
  slots.size < 2
    ? slots
    : [...slots].sort((a, b) => rankOf(entity, a) - rankOf(entity, b) || compareText(a, b))

/** Every slot that a container has or had, in the order of its keys. */
export function slotsOf(entity: Entity): string[] {
  const { fields, slots } = entity
  let [lastRank, isInOrder] = [-Infinity, true]
  fields.forEach(({ rank }) => {
    isInOrder &&= rank > lastRank
    lastRank = rank
  })
  slots?.forEach((_, slot) => (isInOrder &&= fields.has(slot)))
  return [
    ...(isInOrder ? fields.keys() : byRank(entity, new Set([...fields.keys(), ...(slots?.keys() ?? [])]))),
  ]
}
