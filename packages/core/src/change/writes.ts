// The journal's records. They name objects by identity.

import type { Edit } from '../compare/match-items.js'
import { ABSENT, entryAt, isEntry, isOrdinary } from '../data/entries.js'
import type { Node } from '../node/node.js'

/** A property that a value alone does not describe: an accessor, or one that is hidden or locked. */
export class Property {
  readonly descriptor: PropertyDescriptor

  constructor(descriptor: PropertyDescriptor) {
    this.descriptor = descriptor
  }
}

/** What is under a key: a raw value, a Property, or ABSENT. */
export type Slot = unknown

/** A write to an object's property, a Map's entry or a Set's member. */
export interface KeyWrite {
  readonly type: 'key'
  readonly node: Node
  readonly key: unknown
  readonly before: Slot
  readonly after: Slot
  /** Where a deleted key stood among the others, or where an added one went if not last. */
  rank: number | undefined
  /** Set if it takes another write back. */
  isReplay?: true
}

/** Any write to an array's items. */
export interface Splice extends Edit {
  readonly type: 'splice'
  readonly node: Node
  /** The item after the removed ones, or ABSENT at the end. */
  readonly right: unknown
  /** Set if it takes another write back. */
  isReplay?: true
}

export type Write = KeyWrite | Splice

/** A change that no trap saw, inside a ref or a Date, under one key or under all. It is never journalled. */
export interface Touch {
  readonly type: 'touch'
  readonly node: Node
  readonly keys: unknown[]
}

/** The key that a write is to. All splices of an array count as writes to one, ABSENT. */
export const keyOf = (write: Write): unknown => (write.type === 'key' ? write.key : ABSENT)

export const slotOf = (descriptor: PropertyDescriptor | undefined): Slot =>
  descriptor === undefined ? ABSENT : isOrdinary(descriptor) ? descriptor.value : new Property(descriptor)

export const slotAt = ({ raw, kind }: Pick<Node, 'raw' | 'kind'>, key: unknown): Slot =>
  kind === 'map' || kind === 'set'
    ? entryAt(raw, key)
    : slotOf(Reflect.getOwnPropertyDescriptor(raw, key as PropertyKey))

/** The data in a slot. An accessor has none, and nor has a hidden property. */
export const valueIn = (slot: Slot): unknown =>
  slot instanceof Property ? (isEntry(slot.descriptor) ? slot.descriptor.value : ABSENT) : slot

export const isRedefinition = ({ before, after }: KeyWrite): boolean =>
  before instanceof Property || after instanceof Property

const isEnumerable = (slot: Slot): boolean =>
  slot instanceof Property ? slot.descriptor.enumerable! : slot !== ABSENT

/** Whether a write is to a hidden property, which is no part of the state. */
export const isHidden = ({ before, after }: KeyWrite): boolean =>
  !isEnumerable(before) && !isEnumerable(after)

export function sameSlot(a: Slot, b: Slot): boolean {
  if (!(a instanceof Property && b instanceof Property)) return Object.is(a, b)
  return Object.entries(a.descriptor).every(([name, value]) =>
    Object.is(value, Reflect.get(b.descriptor, name)),
  )
}
