import type { Kind } from '../../data/kinds.js'
import type { Class } from '../types.js'

/** What a capture knows of one object. */
export class Part {
  /** The entries that are stored. An object among them is given as its part. */
  keys: unknown[] = []
  values: unknown[] = this.keys
  /** What it is besides its entries: an array's length, a leaf's description, or the text of a scalar. */
  whole: unknown[] | undefined = undefined
  /** The indices that were left out of an array. The items after them close up. */
  gaps: number[] | undefined = undefined
  /** Whether it is a record, or an array with no hole, of which nothing was left out. */
  isRegular = false
  /** The last capture that reached it, and where that first did so. */
  round = -1
  depth = 0
  holder: Part | undefined = undefined
  key: unknown = undefined
  /** The part that holds it at each of its further places. */
  otherHolders: Part[] | undefined = undefined
  /** Its place in the shared table, or -1. */
  slot = -1
  /** The text is out of date while there is no copy. */
  copy: object | undefined = undefined
  text = ''

  constructor(
    readonly source: object,
    /** A leaf has none. */
    readonly kind: Kind | undefined,
    readonly isInstance: boolean,
    /** Its entry in the `classes` option. */
    readonly type: [name: string, type: Class] | undefined,
  ) {}
}

/** The way to a part, as the last capture found it. */
export function pathTo(part: Part): unknown[] {
  const path: unknown[] = []
  for (; part.depth > 0; part = part.holder!) path.unshift(part.key)
  return path
}
