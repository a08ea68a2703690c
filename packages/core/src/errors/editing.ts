import { describeValue } from './describe.js'

export const noOwner = (): string =>
  'remove() got a store that has no owner. Pass an item that was read from an array, Map, Set or object.'

export const swappedArguments = (): string =>
  'remove() got the collection before its item. Call remove(item, from).'

export const wrongShape = (operation: string, store: unknown, data: unknown): string =>
  `${operation}() cannot put ${describeValue(data)} into a store that is ${describeValue(store)}. Pass ` +
  "data of the same kind, or assign it to the store's parent."

export const liveData = (): string =>
  "restore() got the store's own live data, which changes with it. Take a snapshot() first and restore that."

export const upsertInSet = (): string =>
  'upsert() cannot look up a row in a Set. Keep the rows in an array, a Map or a record.'

export const notRows = (rows: unknown): string =>
  `upsert() needs an array of rows, and got ${describeValue(rows)}. For one row, pass [row].`

export const rowWithoutId = (position: number, key: PropertyKey, row: unknown): string =>
  `upsert() wrote nothing, because rows[${position}] is ${describeValue(row)} with no '${String(key)}' that is a ` +
  "string or a number. If the id is in another property, name it: { key: 'slug' }."

export const draftInSource = (): string =>
  "A fork's draft is inside the store that it is a copy of, so it cannot follow that store. Take it out, and keep " +
  'the fork itself there: state.form = fork(state).'
