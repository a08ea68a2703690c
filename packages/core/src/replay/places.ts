// Looks for a row in all of a store's lists. An id alone does not settle it: user 1 is not team 1.

import { isObject } from '../data/builtins.js'
import { ABSENT, entryAt, forEachEntry, keysIn } from '../data/entries.js'
import { nodeIn, type Node } from '../node/node.js'
import { identityOf, unchangedSince } from './address.js'

type Place = [row: object, list: Node]

/** Rows of two kinds may have one id. Two versions of a row have the same keys, but for some plain values in one. */
export function areAlike(a: object, b: object): boolean {
  const extras = (one: object, other: object): unknown[] =>
    keysIn(one)
      .filter((key) => entryAt(other, key) === ABSENT)
      .map((key) => entryAt(one, key))
  const both = [extras(a, b), extras(b, a)]
  return both.some(({ length }) => length === 0) && !both.flat().some(isObject)
}

/** The objects in those of a store's arrays that have been written since some time. */
export class Places {
  readonly time: number
  readonly #places = new Map<unknown, Place[]>()
  /** The lists that have other rows in common, so that one more says nothing. */
  readonly #overlapping = new Set<Node>()

  /** The identities in `moving` may be in two lists for the moment. */
  constructor(root: Node, time: number, moving?: ReadonlyMap<unknown, unknown>) {
    this.time = time
    const places = this.#places
    const nodes = new Set([root])
    for (const node of nodes) {
      const visit = (value: unknown): void => {
        const child = nodeIn(value)
        if (!child?.links) return
        if (child.links.version > time) nodes.add(child)
        const place: Place = [child.raw, node]
        if (node.kind === 'array' && !places.get(identityOf(value))?.push(place))
          places.set(identityOf(value), [place])
      }
      forEachEntry(node.raw, visit, true)
    }
    places.forEach(([[row, list], ...others], identity) => {
      for (const [other, otherList] of others)
        if (!moving?.has(identity) && areAlike(row, other)) this.#overlapping.add(list).add(otherList)
    })
  }

  of(identity: unknown): readonly Place[] {
    return this.#places.get(identity) ?? []
  }

  /** Whether a row may have come to its place after some time. If not, it was a namesake all along. */
  isNewer([row, list]: Place, time: number): boolean {
    return !this.#overlapping.has(list) && unchangedSince(nodeIn(row)!) > time
  }
}
