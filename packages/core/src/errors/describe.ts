/** Names the sort of a value, without printing the user's data. */
export function describeValue(value: unknown): string {
  if (value === null || value === undefined) return String(value)
  if (typeof value !== 'object') return `a ${typeof value}`
  const name = value.constructor?.name
  if (name === 'Array') return 'an array'
  return name && name !== 'Object' ? `an instance of ${name}` : 'a plain object'
}

export const describePath = (path: readonly unknown[]): string =>
  path.map((step) => (Object(step) === step ? '(object)' : String(step))).join('.') || '(root)'

/** A path as an RFC 6901 pointer. */
export const toPointer = (path: readonly unknown[]): string =>
  path.map((step) => `/${String(step).replace(/~/g, '~0').replace(/\//g, '~1')}`).join('')

const PATHS_LISTED = 3

/** The first few of some paths, and a count of the rest. */
export function listPaths(paths: readonly string[]): string {
  const distinct = [...new Set(paths)]
  const others = distinct.length - PATHS_LISTED
  return distinct.slice(0, PATHS_LISTED).join(', ') + (others > 0 ? ` and ${others} more` : '')
}
