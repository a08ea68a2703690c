import { contentsOf, isContainer, isRecord, isSameClass, isSameLeaf, type Fields } from './data.js'

/**
 * Whether two pieces of data are equal, in their aliases too. The order of a record's keys counts only with
 * `keyOrder`.
 */
export function equal(first: unknown, second: unknown, { keyOrder = false } = {}): boolean {
  // Iterating a Map reaches what is added on the way, so this is the queue as well.
  const partners = new Map<object, object>()
  const taken = new Set<object>()

  const canMatch = (a: unknown, b: unknown): boolean => {
    if (!isContainer(a) || !isContainer(b)) return isSameLeaf(a, b)
    if (partners.has(a) || taken.has(b)) return partners.get(a) === b
    partners.set(a, b)
    taken.add(b)
    return isSameClass(a, b)
  }

  const fieldsMatch = (a: Fields, b: Fields): boolean => {
    const [keys, others] = [Object.keys(a), Object.keys(b)]
    const isShared = (key: string, index: number): boolean =>
      key === others[index] || (!keyOrder && Object.hasOwn(b, key))
    return (
      keys.length === others.length && keys.every((key, at) => isShared(key, at) && canMatch(a[key], b[key]))
    )
  }

  const contentsMatch = (a: readonly unknown[], b: readonly unknown[]): boolean =>
    a.length === b.length &&
    a.every((item, index) => index in b && canMatch(item, b[index])) &&
    b.every((_, index) => index in a)

  if (!canMatch(first, second)) return false
  for (const [a, b] of partners) {
    if (!(isRecord(a) ? fieldsMatch(a, b as Fields) : contentsMatch(contentsOf(a), contentsOf(b))))
      return false
  }
  return true
}
