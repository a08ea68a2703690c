/** A console shows a proxy's target, and calls none of its traps. This is a target that looks like the snapshot. */
export function copyForConsole(snapshot: object): object {
  // Core makes each snapshot of a collection, so it is of this realm.
  if (snapshot instanceof Map) return new Map(snapshot)
  if (snapshot instanceof Set) return new Set(snapshot)
  const copy: object = Array.isArray(snapshot) ? [] : {}
  for (const key of Object.keys(snapshot)) {
    Object.defineProperty(copy, key, {
      ...Object.getOwnPropertyDescriptor(snapshot, key),
      configurable: true,
    })
  }
  return Object.setPrototypeOf(copy, Object.getPrototypeOf(snapshot))
}
