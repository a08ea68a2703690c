// A native Map or Set keeps its entries in internal slots, which a proxy cannot trap. So its methods are swapped.

import { misuse } from '../errors/report.js'
import { batch } from '../change/change-set.js'
import { writeKey } from '../change/write-key.js'
import { CONTENTS, KEYS, SIZE, track, trackWhole, wake } from '../signals/cells.js'
import { admit, memberFor } from '../adopt/children.js'
import { ABSENT } from '../data/entries.js'
import { NODE } from '../node/identity.js'
import type { Collection } from '../data/builtins.js'
import { forEachPair, getValue, hasKey, keysOf, pairsOf } from '../data/collections.js'
import type { Kind } from '../data/kinds.js'
import { Node } from '../node/node.js'
import { untracked } from '../signals/trackers.js'
import { DONE, iterator } from './iterator.js'
import { instrument, instrumented, type Bodies } from './methods.js'
import { frameworkAnswer, type Key } from './read-property.js'
import { present, presentKey, storeOf } from './stores.js'

const rawOf = (node: Node): Collection => node.raw as Collection

/** The key that the raw collection uses. Like the collection, it takes -0 as 0. */
const keyFor = (node: Node, key: unknown): unknown => (key === 0 ? 0 : memberFor(node, key))

/** Iterates over what `pick` makes of each entry, and depends on one cell for them all. */
function listing(
  node: Node,
  cell: symbol,
  pick: (key: unknown, value: unknown) => unknown,
): IterableIterator<unknown> {
  trackWhole(node, cell)
  const pairs = pairsOf(rawOf(node))
  return iterator(() => {
    const { done, value: pair } = pairs.next()
    return done ? DONE : pick(pair[0], pair[1])
  })
}

function presentEntry(node: Node, key: unknown, value: unknown): [key: unknown, value: unknown] {
  const shown = present(node, key, value)
  return [node.kind === 'set' ? shown : presentKey(node, key), shown]
}

const sharedMethods: Bodies = {
  has(node, [given]) {
    const key = keyFor(node, given)
    const isThere = hasKey(rawOf(node), key)
    track(node, key, isThere, true)
    return isThere
  },

  delete(node, [given]) {
    const key = keyFor(node, given)
    const isThere = hasKey(rawOf(node), key)
    writeKey(node, key, ABSENT)
    return isThere
  },

  clear: (node) => batch(() => clear(node)),

  forEach(node, [callback, self], native) {
    trackWhole(node, CONTENTS)
    if (typeof callback !== 'function') return native.call(node.raw, callback)
    return forEachPair(rawOf(node), (entry, rawKey) => {
      const [key, value] = presentEntry(node, rawKey, entry)
      callback.call(self, value, key, storeOf(node))
    })
  },

  values: (node) => listing(node, CONTENTS, (key, value) => present(node, key, value)),
  entries: (node) => listing(node, CONTENTS, (key, value) => presentEntry(node, key, value)),
}

/** From the last key back, so that an undo appends them in their order. */
function clear(node: Node): void {
  const keys = [...keysOf(rawOf(node))]
  for (let position = keys.length - 1; position >= 0; position--)
    writeKey(node, keys[position], ABSENT, { position })
}

function getEntry(node: Node, key: unknown): unknown {
  const value = present(node, key, getValue(rawOf(node), key))
  track(node, key, getValue(rawOf(node), key))
  return value
}

const setEntry = (node: Node, key: unknown, value: unknown): void => writeKey(node, key, admit(node, value))

function getOrInsert(node: Node, given: unknown, make: () => unknown): unknown {
  const key = keyFor(node, given)
  if (!hasKey(rawOf(node), key)) untracked(() => batch(() => setEntry(node, key, make())))
  return getEntry(node, key)
}

const mapMethods: Bodies = {
  ...sharedMethods,
  get: (node, [key]) => getEntry(node, keyFor(node, key)),
  set: (node, [key, value]) => (setEntry(node, keyFor(node, key), value), storeOf(node)),
  keys: (node) => listing(node, KEYS, (key) => presentKey(node, key)),
  getOrInsert: (node, [key, value]) => getOrInsert(node, key, () => value),

  getOrInsertComputed(node, [key, make], native) {
    if (typeof make !== 'function') return native.call(node.raw, key, make)
    return getOrInsert(node, key, () => make(key === 0 ? 0 : key))
  },
}

const setMethods: Bodies = {
  ...sharedMethods,

  add(node, [given]) {
    const key = keyFor(node, given)
    const member = hasKey(rawOf(node), key) ? key : admit(node, key)
    // If it was copied on its way in, someone may have asked for the original.
    if (Object.is(member, key)) writeKey(node, member, member)
    else batch(() => (writeKey(node, member, member), wake(node, key, undefined, true)))
    return storeOf(node)
  },

  'union intersection difference symmetricDifference isSubsetOf isSupersetOf isDisjointFrom': (
    node,
    args,
    native,
  ) => native.apply(new Set(listing(node, CONTENTS, (key, value) => present(node, key, value))), args),
}

export class CollectionNode extends Node implements ProxyHandler<object> {
  constructor(raw: object, kind: Kind) {
    super(raw, kind)
    instrument(Object.getPrototypeOf(raw), kind === 'map' ? mapMethods : setMethods)
  }

  get(raw: object, key: Key, receiver: unknown): unknown {
    if (key === NODE) return receiver === this.proxy ? this : undefined
    const member: unknown = Reflect.get(raw, key)
    if (key === 'size') track(this, SIZE, member)
    return instrumented(member) ?? frameworkAnswer(this, key)
  }

  preventExtensions(): never {
    throw misuse('cannotFreeze')
  }
}
