import { isObject, weakRef, type Weak } from '../data/builtins.js'
import type { Kind } from '../data/kinds.js'
import { rawStamp, snapshotStamp } from '../data/stamps.js'
import type { SweptMap } from '../data/swept-map.js'

/** The types of what higher layers keep on a node. Each adds its own, by declaration merging. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface Attachments {}

type Attached<Name> = Name extends keyof Attachments ? Attachments[Name] : never

/** Takes over how values enter and leave one object. A draft has one, since it copies where a store adopts. */
export interface Interceptor {
  /** Set by every attempt to write, even of a value that was there already. */
  wasWritten: boolean
  /** Cleared by a write that may add a key, a getter or a hole. */
  isSimple: boolean
  /** The raw object that stands for the child at a key. */
  reach(key: unknown, value: object): object
  /** What to store for an object that is being put in. */
  admit(parent: Node, value: object): object
  /** The form in which an array or a collection would hold an object. */
  recognise(value: object): object
  /** What user code gets for a Map's key. */
  presentKey(key: object): unknown
}

/** What snapshots ask of a derived value. See derived.ts. */
export interface Derivation {
  /** Brings the node's raw container and its edges up to date, and subscribes the running computation. */
  refresh(): void
  /** Its snapshot, worked out from the state that `hydrateStore` pinned. */
  pinnedSnapshot(): object
}

/** What few nodes need. There is a node for every row, so it has one field for all of these. */
class Extras {
  /** The cells by key, once there are too many for the node's list. */
  cellIndex: SweptMap<unknown, Attached<'cell'>> | undefined = undefined
  /** The cached getters, by key. */
  getters: Map<PropertyKey, Attached<'getter'>> | undefined = undefined
  /** The order of the keys, kept from the first deletion that might be undone. */
  ranks: Attached<'ranks'> | undefined = undefined
  /** Is shown each read of an array's item, and says whether it is a loop's. Set by `expectListing`. */
  continuesListing: ((index: number) => boolean) | undefined = undefined
  /** The stores of a long array's items. */
  itemCache: Attached<'itemCache'> | undefined = undefined
  interceptor: Interceptor | undefined = undefined
  /** Is given each object that is put in, and reaches all of it. It may return another to put in instead. */
  onAdmit: ((raw: unknown) => unknown) | undefined = undefined
}

/** All that Frond knows about one object. Each field is filled by the first feature that needs it. */
export class Node {
  /** The user's object. It holds raw objects, never stores. */
  declare readonly raw: object
  declare readonly kind: Kind
  /** Only the node of a derived value has this field. */
  declare readonly derivation?: Derivation
  /** The store, made when user code first sees this object. */
  proxy: object | undefined = undefined
  /** The signals of the keys that are being read, as a short list. */
  cells: Attached<'cell'> | undefined = undefined
  /** Parents, observers and the last snapshot: there once a deep observer has reached this object. */
  links: Attached<'links'> | undefined = undefined
  /** The parents that this object was reached through, oldest first. See parent-hints.ts. */
  parentHints: Weak<Node> | Weak<Node>[] | null = null
  /** What this object's children keep as a hint. */
  asHint: Weak<Node> | undefined = undefined
  extras: Extras | undefined = undefined

  constructor(raw: object, kind: Kind) {
    this.raw = raw
    this.kind = kind
  }

  get ranks(): Extras['ranks'] {
    return this.extras?.ranks
  }

  get interceptor(): Extras['interceptor'] {
    return this.extras?.interceptor
  }

  /** Whether everything below has been reached, and so is known to hold no store. */
  get isAllReached(): boolean {
    return this.extras?.onAdmit !== undefined
  }
}

/** A node's extras, for writing. */
export const extrasOf = (node: Node): Extras => (node.extras ??= new Extras())

/** Whether a deep observer needs to know of a node's writes. */
export const isLinked = (node: Node): boolean => node.links !== undefined && node.links.active

/**
 * A pointer that lets a child name its parent without keeping it alive. A WeakRef keeps its target until the
 * running task ends, so the nodes of an interceptor, which come and go in loops, get none.
 */
export const weakNode = (node: Node): Weak<Node> => (node.interceptor ? { deref: () => node } : weakRef(node))

/** The node of a raw object. */
export const nodeOf = rawStamp.get as (raw: object) => Node | undefined

/** The node of an entry's value, if it has one yet. */
export const nodeIn = (value: unknown): Node | undefined => (isObject(value) ? nodeOf(value) : undefined)

/** The node that a part of a snapshot was taken from. */
export const snapshotNode = snapshotStamp.get as (part: object) => Node | undefined

/** Must run before the snapshot is frozen. */
export const markSnapshot: (part: object, node: Node) => void = snapshotStamp.set
