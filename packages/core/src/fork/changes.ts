import { deepEqual } from '../compare/deep-equal.js'
import { idOf } from '../compare/match-items.js'
import { isSet } from '../data/builtins.js'
import { hasKey, keysOf, sizeOf } from '../data/collections.js'
import { copyData } from '../edit/clone.js'
import { nodeIn, type Node } from '../node/node.js'
import { contentsOf } from './contents.js'

/** A member that is deleted and added again goes last, which is no edit. */
const sameMembers = (a: unknown, b: unknown): boolean =>
  isSet(a) && isSet(b) && sizeOf(a) === sizeOf(b) && [...keysOf(a)].every((member) => hasKey(b, member))

/**
 * What makes `source` equal to `draft`, as a JSON merge patch (RFC 7396) says it, or `undefined` if they are equal.
 * Objects are compared field by field, and a field that is gone is `null`. Any other value is given whole.
 */
export function changesBetween(source: Node, draft: Node): unknown {
  /** By the draft's object and the source's. A pair that is still being compared counts as equal, which ends a cycle. */
  const results = new Map<Node, Map<Node, object | undefined>>()

  function compareValues(before: unknown, after: unknown): unknown {
    if (before === after) return undefined
    const [from, to] = [nodeIn(before), nodeIn(after)]
    const isOneObject =
      from?.kind === 'object' && to?.kind === 'object' && Object.is(idOf(before), idOf(after))
    if (isOneObject) return compareObjects(from, to)
    return deepEqual(before, after) || sameMembers(before, after) ? undefined : (copyData(after) ?? null)
  }

  function compareObjects(from: Node, to: Node): object | undefined {
    const known = results.get(to) ?? new Map<Node, object | undefined>()
    if (known.has(from)) return known.get(from)
    results.set(to, known.set(from, undefined))
    const [before, after] = [from, to].map(({ raw }) => contentsOf(raw).fields)
    const changed = [...new Set([...after.keys(), ...before.keys()])]
      .map((key) => [key, compareValues(before.get(key), after.get(key))])
      .filter(([, change]) => change !== undefined)
    if (changed.length > 0) known.set(from, Object.fromEntries(changed) as object)
    return known.get(from)
  }

  return draft.kind === 'object' ? compareObjects(source, draft) : compareValues(source.raw, draft.raw)
}
