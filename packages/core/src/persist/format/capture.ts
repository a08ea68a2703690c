// The one walk over what is stored. It gives both a copy and its text, and remembers each object, so that
// the next capture builds again only what differs. It looks at every value, and so depends on no notice of a write.

import { isObject } from '../../data/builtins.js'
import { ABSENT } from '../../data/entries.js'
import { tooDeep } from '../errors.js'
import type { KeyTest } from '../state/filter.js'
import type { Classes } from '../types.js'
import { build, startsOver } from './build.js'
import { encodeBody } from './encode.js'
import { MAX_DEPTH } from './limits.js'
import { createLister, isIntact } from './list-entries.js'
import type { Part } from './part.js'
import { isLongText, Repeats } from './repeats.js'

export interface CaptureOptions {
  /** Gives the tests for the keys of the objects that are stored in part. */
  readonly select?: ((root: object) => Map<object, KeyTest>) | undefined
  /** Instances of these keep their classes. */
  readonly classes?: Classes | undefined
  /** Hears of each value that cannot be stored. Unless it throws, the value is left out. */
  readonly onUnstorable?: (error: Error) => void
  /** Hears of each instance that is stored without its class. */
  readonly onInstance?: (part: Part) => void
}

export interface Capture {
  /** It shares with the last capture what has not changed. */
  readonly data: object
  /** The fields of a document that hold the data. */
  readonly body: string
  /** One for each object, the root first. They hold until the next capture. */
  readonly parts: readonly Part[]
  /** Those that are written in the shared table. */
  readonly shared: readonly Part[]
  /** How many holes the arrays have. */
  readonly holes: number
}

/**
 * Gives the function that captures a store, a snapshot or a plain value. Only a thorough capture finds a new symbol
 * key in an object that it knows.
 */
export function capturer(root: unknown, options: CaptureOptions = {}): (isThorough?: boolean) => Capture {
  const { select, classes = {}, onUnstorable, onInstance } = options
  const { take, list } = createLister(classes, onUnstorable)
  const repeats = new Repeats()
  let round = 0

  return (isThorough) => {
    const top = take(root)
    if (!isObject(top)) {
      const data = top === ABSENT ? undefined : top
      return { data: data as never, body: encodeBody(data, [], repeats), parts: [], shared: [], holes: 0 }
    }
    const tests = select?.((top as Part).source)
    const parts: Part[] = []
    const outdated: Part[] = []
    /** The parts that are in the shared table, or were, with the further holders that they had. */
    const slotted = new Map<Part, Part[] | undefined>()
    const longTexts: string[] = []
    let holes = 0
    round++

    function reach(part: Part, holder: Part | undefined, key: unknown): void {
      if (part.round === round) {
        if (!slotted.has(part)) slotted.set(part, undefined)
        part.otherHolders ??= []
        part.otherHolders.push(holder!)
        return
      }
      // While it was out of the state, its children may have been built again elsewhere.
      if (part.round !== round - 1 || (part.otherHolders && part.holder !== holder)) part.copy = undefined
      part.depth = holder ? holder.depth + 1 : 0
      if (part.depth >= MAX_DEPTH && part.kind) throw tooDeep(MAX_DEPTH)
      if (part.slot >= 0 || part.otherHolders || startsOver(part)) slotted.set(part, part.otherHolders)
      part.otherHolders = undefined
      part.round = round
      part.holder = holder
      part.key = key
      parts.push(part)
    }

    function visit(held: unknown, holder: Part, key: unknown): void {
      if (isObject(held)) reach(held as Part, holder, key)
      else if (isLongText(held)) longTexts.push(held)
    }

    reach(top as Part, undefined, undefined)
    for (const part of parts) {
      const isSelected = tests?.get(part.source)
      if (isSelected || isThorough || !part.isRegular || !isIntact(part)) list(part, isSelected)
      if (part.isInstance && !part.type) onInstance?.(part)
      if (!part.copy) outdated.push(part)
      const { kind, keys, values } = part
      if (kind === 'array') holes += Math.max(0, (part.whole![0] as number) - keys.length)
      for (let at = 0; at < keys.length; at++) {
        if (kind === 'map') visit(keys[at], part, keys[at])
        visit(values[at], part, keys[at])
      }
    }
    repeats.update(longTexts)
    const shared = build(outdated, slotted, repeats)
    return { data: parts[0].copy!, body: encodeBody(top, shared, repeats), parts, shared, holes }
  }
}

export const capture = (root: unknown, options?: CaptureOptions): Capture => capturer(root, options)()
