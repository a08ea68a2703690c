import { describeValue } from './describe.js'

const isLive = (value: unknown): boolean => Reflect.get(Object(value), Symbol.for('frond.live')) === value

/** Has nothing to say unless the value is a live list or live groups. */
export function liveValue(operation: string, value: unknown): string | undefined {
  if (typeof value !== 'object' || !isLive(value)) return undefined
  return (
    `${operation}() needs a store, but got a live list, which only shows its source's rows. Pass the source. To ` +
    'hear of changes to the list, use watch(() => list, listener). For a copy of it, use snapshot(list).'
  )
}

export const readOnlyLive = (operation: string): string =>
  `the result of ${operation}() is read-only. Write to its source or to a row, and it follows. To sort or reverse ` +
  'a copy, use [...list].'

export const badLiveSource = (operation: string, value: unknown): string =>
  `${operation}() needs its source to be an array, Map, Set or record in a store, a live list, or a function that ` +
  `returns one, but got ${describeValue(value)}${Object(value) === value ? ' that is no store' : ''}.`

export const rawLiveSource = (operation: string): string =>
  `${operation}() got a store's raw data as its source, and would not hear of changes. In a class's field, \`this\` ` +
  'is not yet the store: make the list in a getter, or after proxy(this).'

const EXPECTED: Record<string, string | undefined> = {
  collator: 'an Intl.Collator, or a function that returns one',
  descending: 'true, false, a list of those with one for each sort key, or a function that returns one',
  options: 'an object, such as { where: (todo) => !todo.done }',
}

export const badLiveOption = (operation: string, name: string): string =>
  `${operation}() needs its ${name} to be ${EXPECTED[name] ?? 'a function of a row'}.`

export const badSortKey = (key: unknown): string =>
  `${describeValue(key)} cannot be a sort key. Return a string, number, bigint, boolean or Date, or a list of those.`

export const liveThrew = (operation: string, name: string, error: unknown): string =>
  `the ${name} function of ${operation}() threw, and the list cannot be read until the data that it failed on ` +
  `changes. ${error instanceof Error ? error.message : `It threw ${describeValue(error)}.`}`

export const liveCycle = (operation: string): string =>
  `a function given to ${operation}() reads that same list, perhaps through a getter. Read the source instead.`
