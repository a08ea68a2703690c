import { contentsOf, idOf, isContainer, isRecord, isSameClass, keyedEntries, type Fields } from './data.js'

/** The containers that are held in more than one place. */
function sharedIn(roots: readonly object[]): Set<object> {
  const seen = new Set(roots)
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
 * contact, that is a new selection, and not an edit that turns one contact into the other.
 */
export function pair(
  data: object,
  other: object,
  { byPosition }: { byPosition: boolean },
): Map<object, object> {
  const shared = sharedIn([data, other])
  const partners = new Map<object, object>()
  const taken = new Set<object>()
  const sure: [object, object][] = [[data, other]]
  const inCollections: typeof sure = []
  const inFields: typeof sure = []

  const propose = (a: unknown, b: unknown, unsure: typeof sure): void => {
    if (!isContainer(a) || !isContainer(b) || !isSameClass(a, b)) return
    if (!shared.has(a) && !shared.has(b)) sure.push([a, b])
    else if (idOf(a) === idOf(b)) (idOf(a) === undefined ? unsure : sure).push([a, b])
  }

  const proposeItems = (a: object, b: object): void => {
    const entries = keyedEntries(a)
    const others = entries && keyedEntries(b)
    if (others) return entries.forEach((item, key) => propose(item, others.get(key), inCollections))
    const [items, otherItems] = [contentsOf(a), contentsOf(b)]
    if (byPosition) return items.forEach((item, index) => propose(item, otherItems[index], inCollections))
    // Nothing tells these apart, so an alias must not match them by chance.
    for (const item of [items, otherItems].flat())
      if (isContainer(item) && idOf(item) === undefined) taken.add(item)
  }

  for (let next; (next = sure.pop() ?? inCollections.pop() ?? inFields.pop());) {
    const [a, b] = next
    if (partners.has(a) || taken.has(a) || taken.has(b)) continue
    partners.set(a, b)
    taken.add(b)
    if (!isRecord(a)) proposeItems(a, b)
    else
      for (const key of Object.keys(a))
        if (Object.hasOwn(b, key)) propose(a[key], (b as Fields)[key], inFields)
  }
  return partners
}

export function invert<Key, Value>(map: ReadonlyMap<Key, Value>): Map<Value, Key> {
  const inverse = new Map<Value, Key>()
  map.forEach((value, key) => inverse.set(value, key))
  return inverse
}
