import { idOf, matchItems } from '../compare/match-items.js'
import { isMap } from '../data/builtins.js'
import { entryAt } from '../data/entries.js'
import { contentsOf, isContainer, isRecord, isSameClass, keyedEntries } from './data.js'

/** The containers that are held in more than one place. */
function sharedIn(root: object): Set<unknown> {
  const seen = new Set([root])
  const shared = new Set<object>()
  for (const container of seen) {
    contentsOf(container).forEach(
      (child) => isContainer(child) && (seen.has(child) ? shared : seen).add(child),
    )
  }
  return shared
}

/**
 * Works out which container of `other` is the same thing as each container of `data`, one to one. They are
 * matched by key or id, and the items of other lists by position, if `byPosition` allows it.
 *
 * An object with several places is matched at its surest one first. So when `selected` moves to the next
 * contact, that is a new choice, and not an edit that turns one contact into the other.
 */
export function pair(
  data: object,
  other: object,
  { byPosition }: { byPosition: boolean },
): Map<object, object> {
  const [shared, otherShared] = [data, other].map(sharedIn)
  const partners = new Map<object, object>()
  const taken = new Set<unknown>()
  const sure: [object, object][] = [[data, other]]
  const inCollections: typeof sure = []
  const inFields: typeof sure = []

  const propose = (a: unknown, b: unknown, unsure: typeof sure): void => {
    if (!isContainer(a) || !isContainer(b) || !isSameClass(a, b)) return
    if (a === b || (!shared.has(a) && !otherShared.has(b))) sure.push([a, b])
    else if (idOf(a) === idOf(b)) (idOf(a) === undefined ? unsure : sure).push([a, b])
  }

  const proposeItems = (a: object, b: object): void => {
    if (isMap(a) && keyedEntries(a))
      return a.forEach((item, key) => propose(item, entryAt(b, key), inCollections))
    const [items, others] = [contentsOf(a), contentsOf(b)]
    if (others.length === 0) return
    const sources = matchItems(others, items, { byPosition: () => byPosition })
    items.forEach((item, index) => propose(item, others[sources[index]!], inCollections))
    // Nothing tells these apart, so an alias must not match them by chance.
    if (!byPosition) for (const item of items.concat(others)) if (idOf(item) === undefined) taken.add(item)
  }

  for (let next; (next = sure.pop() ?? inCollections.pop() ?? inFields.pop());) {
    const [a, b] = next
    if (partners.has(a) || taken.has(b) || (!byPosition && taken.has(a))) continue
    partners.set(a, b)
    taken.add(b)
    if (!isRecord(a)) proposeItems(a, b)
    else for (const key of Object.keys(a)) propose(a[key], entryAt(b, key), inFields)
  }
  return partners
}
