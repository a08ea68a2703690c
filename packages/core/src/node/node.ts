import { isObject } from '../data/builtins.js'
import type { Cell } from '../signals/cells.js'
import type { Interceptor } from './children.js'
import type { Getter } from '../signals/getter.js'
import type { Links } from '../parents/links.js'
import type { Ranks } from './order.js'
import type { SweptMap } from '../data/swept-map.js'

export type Kind = 'object' | 'array' | 'map' | 'set'

/** A pointer from a child to a parent. It is a WeakRef, so that a child never keeps its parent alive. */
export interface Anchor {
  deref(): Node | undefined
}

/** What few nodes need. There is a node for every row, so it has one field for all of these. */
class Extras {
  /** The cells by key, once there are too many for the node's list. */
  cellIndex: SweptMap<unknown, Cell> | undefined = undefined
  /** The cached getters, by key. */
  getters: Map<PropertyKey, Getter> | undefined = undefined
  /** The order of the keys, kept from the first deletion that might be undone. */
  ranks: Ranks | undefined = undefined
  /** The `produce` call that this object is a working copy for. */
  interceptor: Interceptor | undefined = undefined
  /** Whether everything below has been reached, and so is known to hold no store. */
  settled = false
}

/** All that Frond knows about one object. Each field is filled by the first feature that needs it. */
export class Node {
  /** An object's node is its store's handler. The engine finds this trap sooner here than on the prototype. */
  get: ProxyHandler<object>['get'] = undefined
  /** The user's object. It holds raw objects, never stores. */
  readonly raw: object
  readonly kind: Kind
  /** The store, made when user code first sees this object. */
  proxy: object | undefined = undefined
  /** The signals of the keys that are being read, as a short list. */
  cells: Cell | undefined = undefined
  /** Parents, observers and the last snapshot: there once a deep observer has reached this object. */
  links: Links | undefined = undefined
  /** The anchors that this object was reached through, oldest first. They are hints: see homes.ts. */
  parentHints: Anchor | Anchor[] | null = null
  /** What this object's children keep as their home. */
  anchor: Anchor | undefined = undefined
  extras: Extras | undefined = undefined

  constructor(raw: object, kind: Kind) {
    this.raw = raw
    this.kind = kind
  }

  get getters(): Extras['getters'] {
    return this.extras?.getters
  }

  get ranks(): Extras['ranks'] {
    return this.extras?.ranks
  }

  get interceptor(): Extras['interceptor'] {
    return this.extras?.interceptor
  }

  get settled(): boolean {
    return this.extras !== undefined && this.extras.settled
  }
}

/** A node's extras, for writing. */
export const extrasOf = (node: Node): Extras => (node.extras ??= new Extras())

/** A WeakRef keeps its target until the running task ends, so a loop of short-lived drafts must not make any. */
export const anchorFor = (node: Node): Anchor =>
  node.interceptor ? { deref: () => node } : new WeakRef(node)

/** A subclass of this puts its private fields on the object given: far faster than a WeakMap, and invisible. */
class Stamp {
  constructor(target: object) {
    return target
  }
}

class RawStamp extends Stamp {
  #node: Node | undefined

  constructor(node: Node) {
    super(node.raw)
    this.#node = node
  }

  static read(value: object): Node | undefined {
    return #node in value ? value.#node : undefined
  }

  static erase(value: object): void {
    if (#node in value) value.#node = undefined
  }
}

class SnapshotStamp extends Stamp {
  #origin: Node

  constructor(snapshot: object, origin: Node) {
    super(snapshot)
    this.#origin = origin
  }

  static read(value: object): Node | undefined {
    return #origin in value ? value.#origin : undefined
  }
}

export function createNode(raw: object, kind: Kind): Node {
  const node = new Node(raw, kind)
  new RawStamp(node)
  return node
}

/** The node of a raw object. */
export const nodeOf = RawStamp.read

/** For an object that has become a ref. Its store, if someone holds that, goes on working. */
export const forgetNode = RawStamp.erase

/** The node that a snapshot was taken from. */
export const snapshotNode = SnapshotStamp.read

/** Must run before the snapshot is frozen. */
export function markSnapshot(snapshot: object, origin: Node): void {
  new SnapshotStamp(snapshot, origin)
}

/** The node of an entry's value, if it has one yet. */
export const nodeIn = (value: unknown): Node | undefined => (isObject(value) ? nodeOf(value) : undefined)
