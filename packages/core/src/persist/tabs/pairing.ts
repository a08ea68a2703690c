import { idOf, matchItems } from '../../compare/match-items.js'
import { isMap } from '../../data/builtins.js'
import { entryAt } from '../../data/entries.js'
import {
  contentsOf,
  isContainer,
  isList,
  isRecord,
  isSameClass,
  keyedEntries,
  type Containers,
} from '../format/data.js'

interface PairOptions {
  readonly byPosition: boolean
  /** Gives the objects that two partners hold under different keys or ids. */
  readonly renamedIn: (holder: object, otherHolder: object) => [unknown, unknown][]
  /** Whether a key of one of `own`'s records or Maps says nothing of which object its value is. */
  readonly isReassigned?: (holder: object, key: unknown) => boolean
}

/**
 * Works out which container of `others` is the same thing as each of `own`, one to one. They are
 * matched by key or id, and the items of other lists by position, if `byPosition` allows it.
 *
 * An object with several places is matched at its surest one first. So when `selected` moves to the next
 * contact, that is a new choice, and not an edit that turns one contact into the other.
 */
export function pair(
  own: Containers,
  others: Containers,
  { byPosition, renamedIn, isReassigned }: PairOptions,
): Map<object, object> {
  const [data, other] = [own.root, others.root]
  const partners = new Map<object, object>()
  const taken = new Set<unknown>()
  const sure: [object, object][] = [[data, other]]
  // What both hold is its own partner, wherever it has gone.
  for (const part of others.all)
    if (own.all.has(part) && part !== data && part !== other) sure.push([part, part])
  const inCollections: typeof sure = []
  const inFields: typeof sure = []

  // Nothing tells a list's items without ids apart, so an alias must not match them by chance.
  const unmatchable = new Set<unknown>()
  for (const list of byPosition ? [] : [...own.all, ...others.all].filter(isList))
    list.forEach((item) => idOf(item) === undefined && unmatchable.add(item))

  const propose = (a: unknown, b: unknown, unsure: typeof sure): void => {
    if (!isContainer(a) || !isContainer(b) || !isSameClass(a, b)) return
    if (unmatchable.has(a) || unmatchable.has(b)) return
    if (a === b || (!own.shared.has(a) && !others.shared.has(b))) sure.push([a, b])
    else if (idOf(a) === idOf(b)) (idOf(a) === undefined ? unsure : sure).push([a, b])
  }

  const proposeEntry = (a: object, b: object, key: unknown, value: unknown, unsure: typeof sure): void => {
    if (isContainer(value) && !isReassigned?.(a, key)) propose(value, entryAt(b, key), unsure)
  }

  const proposeItems = (a: object, b: object): void => {
    if (isMap(a) && keyedEntries(a))
      return a.forEach((item, key) => proposeEntry(a, b, key, item, inCollections))
    const [items, otherItems] = [contentsOf(a), contentsOf(b)]
    if (otherItems.length === 0) return
    const sources = matchItems(otherItems, items, { byPosition: () => byPosition })
    items.forEach((item, index) => propose(item, otherItems[sources[index]!], inCollections))
  }

  for (let next; (next = sure.pop() ?? inCollections.pop() ?? inFields.pop());) {
    const [a, b] = next
    if (partners.has(a) || taken.has(b)) continue
    partners.set(a, b)
    taken.add(b)
    for (const [item, otherItem] of renamedIn(a, b))
      if (isContainer(item) && isContainer(otherItem) && isSameClass(item, otherItem))
        sure.push([item, otherItem])
    if (!isRecord(a)) proposeItems(a, b)
    else for (const key of Object.keys(a)) proposeEntry(a, b, key, a[key], inFields)
  }
  return partners
}
