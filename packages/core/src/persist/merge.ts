import { ABSENT, append, copyInto, emptyLike, isContainer, isSameLeaf, keyedEntries } from './data.js'
import type { Entries } from './data.js'
import { equal } from './equal.js'
import { invert, pair } from './pairing.js'

const valueIn = (entries: Entries, key: unknown): unknown => (entries.has(key) ? entries.get(key) : ABSENT)

/** The keys of both sides, in the order of the side that moved some. Each other key keeps its successor. */
function mergeOrder(base: Entries, ours: Entries, theirs: Entries): unknown[] {
  const kept = [...ours.keys()].filter((key) => base.has(key))
  const weMoved = [...base.keys()].filter((key) => ours.has(key)).some((key, at) => !Object.is(key, kept[at]))
  const [leader, follower] = weMoved ? [ours, theirs] : [theirs, ours]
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

/**
 * The three-way merge: `theirs` with the edits that turned `base` into `ours`. Ours is the later save, so it
 * wins a conflict. The inputs stay as they are.
 *
 * An array without ids is one value, unless `isExtension` says that our items were pushed onto it.
 */
export function merge(
  base: object,
  ours: object,
  theirs: object,
  isExtension?: (base: unknown[], ours: unknown[]) => boolean,
): object {
  if (equal(base, ours)) return theirs
  const baseOf = pair(ours, base, { byPosition: true })
  const theirsOf = pair(ours, theirs, { byPosition: false })
  const oursOf = invert(theirsOf)
  /** By our container, or by theirs if it has no partner. It is also the queue of those still to be filled. */
  const results = new Map<object, object>()

  function resultOf(value: unknown): unknown {
    if (!isContainer(value)) return value
    const source = oursOf.get(value) ?? value
    if (!results.has(source)) results.set(source, emptyLike(source))
    return results.get(source)
  }

  /** Edits inside an object that both sides still have are merged there, and are no edit of its place. */
  const isUntouched = (was: unknown, own: unknown): boolean =>
    isContainer(own)
      ? baseOf.get(own) === was && (theirsOf.has(own) || equal(was, own))
      : isSameLeaf(was, own)

  function pickWhole(was: object | undefined, own: object, other: object): object {
    if (equal(was, own)) return other
    const isPushed =
      Array.isArray(was) &&
      Array.isArray(own) &&
      isExtension?.(was, own) &&
      equal(was, own.slice(0, was.length))
    return isPushed ? (other as unknown[]).concat(own.slice(was.length)) : own
  }

  function fill(result: object, own: object): void {
    const other = theirsOf.get(own)
    if (!other) return copyInto(result, own, resultOf)
    const was = baseOf.get(own)
    const [wasEntries, ownEntries, otherEntries] = [was ?? {}, own, other].map(keyedEntries)
    if (!wasEntries || !ownEntries || !otherEntries)
      return copyInto(result, pickWhole(was, own, other), resultOf)
    for (const key of mergeOrder(wasEntries, ownEntries, otherEntries)) {
      const ownValue = valueIn(ownEntries, key)
      const value = isUntouched(valueIn(wasEntries, key), ownValue) ? valueIn(otherEntries, key) : ownValue
      if (value !== ABSENT) append(result, key, resultOf(value))
    }
  }

  const merged = resultOf(ours) as object
  results.forEach(fill)
  return merged
}
