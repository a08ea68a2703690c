import { deepEqual } from '../../compare/deep-equal.js'
import { isPlainArray } from '../../data/builtins.js'
import { ABSENT, entryAt, extraKeys } from '../../data/entries.js'
import {
  append,
  containersIn,
  copyInto,
  emptyLike,
  isContainer,
  isSameData,
  keyedEntries,
  type Entries,
} from '../format/data.js'
import { isSameLeaf } from '../format/leaves.js'
import { pair } from './pairing.js'
import { NO_RENAMES, type Renames } from './renames.js'

export interface MergeOptions {
  /** Whether what theirs has deleted stays so, though ours has edited it. Ours may then be only the edited parts. */
  readonly isEarlier?: boolean
  /** An array without ids is one value, unless this says that our items were pushed onto it. */
  readonly isExtension?: ((base: unknown[], ours: unknown[]) => boolean) | undefined
  readonly renames?: Renames
}

/** A lost alias is no edit: an earlier merge may have made two objects of one. */
const isEdited = (was: unknown, value: unknown): boolean =>
  !isSameData(was, value) && !deepEqual(was, value, { sameLeaf: isSameLeaf, keysByContent: true })

/** Whether the keys that both have are in another order. */
export function isReordered(before: Entries, after: Entries): boolean {
  const kept = [...after.keys()].filter((key) => before.has(key))
  return [...before.keys()].filter((key) => after.has(key)).some((key, at) => !Object.is(key, kept[at]))
}

/** The keys of both sides, in the order of the side that moved some. Each other key keeps its successor. */
function mergeOrder(base: Entries, ours: Entries, theirs: Entries): unknown[] {
  const [leader, follower] = isReordered(base, ours) ? [ours, theirs] : [theirs, ours]
  const before = new Map<unknown, unknown[]>()
  let waiting: unknown[] = []
  for (const key of follower.keys()) {
    if (!leader.has(key)) waiting.push(key)
    else if (waiting.length > 0) {
      before.set(key, waiting)
      waiting = []
    }
  }
  return [...leader.keys()].flatMap((key) => [...(before.get(key) ?? []), key]).concat(waiting)
}

/** The same entries in the same order, of which some have other keys. */
function rekeyed(entries: Entries, keys: ReadonlyMap<unknown, unknown>): Entries {
  if (keys.size === 0) return entries
  return new Map([...entries].map(([key, value]) => [keys.get(key) ?? key, value]))
}

/**
 * The three-way merge: `theirs` with the edits that turned `base` into `ours`. Ours wins a conflict.
 * The inputs stay as they are.
 */
export function merge(base: object, ours: object, theirs: object, options: MergeOptions = {}): object {
  const { isEarlier = false, isExtension, renames = NO_RENAMES } = options
  if (isSameData(base, ours)) return theirs
  const ourContainers = containersIn(ours)
  const baseOf = pair(ourContainers, containersIn(base), {
    byPosition: true,
    renamedIn: (own, was) => renames.pairsIn(was, own, was),
  })
  const kept = new Set<unknown>(baseOf.values())
  /** The key has got an object from elsewhere, or its old one lives on elsewhere, as in `sent.push(draft); draft = {}`. */
  const isReassigned = (holder: object, key: unknown): boolean => {
    const was = entryAt(baseOf.get(holder) ?? {}, key)
    const origin = baseOf.get(entryAt(holder, key) as object)
    return origin ? origin !== was : kept.has(was)
  }
  const theirsOf = pair(ourContainers, containersIn(theirs), {
    byPosition: false,
    renamedIn: (own, other) => renames.pairsIn(baseOf.get(own), own, other),
    isReassigned,
  })
  const oursOf = new Map([...theirsOf].map(([own, other]) => [other, own]))
  /** By our container, or by theirs if it has no partner. It is also the queue of those still to be filled. */
  const results = new Map<object, object>()

  function resultOf(value: unknown): unknown {
    if (!isContainer(value)) return value
    const source = oursOf.get(value) ?? value
    if (!results.has(source)) results.set(source, emptyLike(source))
    return results.get(source)
  }

  /**
   * Whether ours is as it was, so that theirs can stand for it. It may be equal and yet hold a new object, if the old
   * one lives on at another place. Theirs holds the old one, and would show the edits that it got there.
   */
  function yieldsTo(other: unknown, was: unknown, own: object): boolean {
    if (was === own) return true
    if (!isSameData(was, own)) return false
    return [...containersIn(own).all].every((part) => baseOf.has(part)) || isEdited(was, other)
  }

  /** Edits inside an object that both sides still have are merged there, and are no edit of its place. */
  const isUntouched = (was: unknown, own: unknown, other: unknown): boolean =>
    isContainer(own)
      ? was !== undefined &&
        baseOf.get(own) === was &&
        (theirsOf.get(own) === other ||
          ((theirsOf.has(own) || isEarlier) && isEdited(was, other)) ||
          yieldsTo(other, was, own))
      : isSameLeaf(was, own)

  function pickWhole(was: object | undefined, own: object, other: object): object {
    if (yieldsTo(other, was, own)) return other
    const isPushed =
      Array.isArray(was) &&
      Array.isArray(own) &&
      isExtension?.(was, own) &&
      isSameData(was, own.slice(0, was.length))
    return isPushed ? (other as unknown[]).concat(own.slice(was.length)) : own
  }

  function mergeEntries(result: object, was: Entries, ourEntries: Entries, theirEntries: Entries): void {
    // A renamed object is merged under its old key, and then gets the new one.
    const renamed = renames.keysIn(was, ourEntries, theirEntries)
    const own = rekeyed(ourEntries, new Map(renamed.map((keys) => [keys.ours, keys.base])))
    const other = rekeyed(theirEntries, new Map(renamed.map((keys) => [keys.theirs, keys.base])))
    const newKeys = new Map(renamed.map(({ base, ours, theirs }) => [base, ours === base ? theirs : ours]))
    for (const key of mergeOrder(was, own, other)) {
      const [ownValue, otherValue] = [entryAt(own, key), entryAt(other, key)]
      const value = isUntouched(entryAt(was, key), ownValue, otherValue) ? otherValue : ownValue
      if (value !== ABSENT) append(result, newKeys.get(key) ?? key, resultOf(value))
    }
  }

  function fill(result: object, own: object): void {
    const other = theirsOf.get(own)
    if (!other) return copyInto(result, own, resultOf)
    const was = baseOf.get(own)
    const [wasEntries, ownEntries] = [keyedEntries(was ?? {}), keyedEntries(own)]
    const otherEntries = keyedEntries(other, isEarlier)
    if (!wasEntries || !ownEntries || !otherEntries)
      return copyInto(result, pickWhole(was, own, other), resultOf)
    mergeEntries(result, wasEntries, ownEntries, otherEntries)
    // The fields of a subclass of Array.
    if (Array.isArray(own) && !isPlainArray(own))
      for (const key of extraKeys(own)) Reflect.set(result, key, resultOf(entryAt(own, key)))
  }

  const merged = resultOf(ours) as object
  results.forEach(fill)
  return merged
}
