import { describePath, describeValue } from './describe.js'

type Path = readonly unknown[]

const EXPECTED: Record<string, string> = {
  key: 'a string that is not empty',
  storage: 'an object with getItem, setItem and removeItem',
  version: 'a whole number, 0 or more, and set when there are migrations',
  migrations: 'functions by the version that each reaches, from 1, as in { 1: (old) => next }',
  include: 'an array of paths',
  exclude: 'an array of paths',
  schema: 'a Standard Schema',
  classes: 'classes by name, as in { Todo }',
  throttle: 'a number of milliseconds, 0 or more',
  maxLength: 'a number above 0',
}

export const badPersistOption = (option: string): string =>
  `persist() needs ${option} to be ${EXPECTED[option]}.`

export const notLoaded = (key: string): string =>
  `flush() cannot save "${key}" before it is loaded. Call load() first.`

export const persistFailed = (kind: 'storage' | 'unreadable'): string =>
  kind === 'storage'
    ? 'Check that the storage is allowed and has room.'
    : 'The stored text is kept, and nothing is saved until clear() is called or load() succeeds.'

export function notJsonText(text: unknown): string {
  if (typeof text !== 'string')
    return `expected text, but got ${describeValue(text)}. Pass a string; decode bytes with TextDecoder.`
  return text.trim() === ''
    ? 'the text is empty. Use JSON, or text from serialize().'
    : 'the text holds NUL characters, as UTF-16 does when it is read as UTF-8. Decode it as UTF-16.'
}

export const unknownClass = (name: string): string =>
  `the text holds an instance of ${name}. Name that class in the classes option.`

export const tooDeep = (limit: number): string =>
  `the data is nested more than ${limit} levels deep. Flatten it: link items by id, not by reference.`

export const tooLong = (limit: number): string =>
  `the data has more than ${limit} characters. Raise the maxLength option, or store less.`

export const tooSparse = (limit: number): string =>
  `the data has more than ${limit} holes in its arrays. Use a Map for indices that lie far apart.`

export const unstorable = (path: Path, value: unknown): string =>
  `${describeValue(value)} at ${describePath(path)} cannot be stored. Turn it into plain data, or mark it with ` +
  'ref() to leave it out.'

export const unstorableKey = (path: Path): string =>
  `the key at ${describePath(path)} cannot be stored. Use a string other than "__proto__".`

export const unlistedClass = (path: Path, value: unknown): string =>
  `${describeValue(value)} at ${describePath(path)} would load as a plain object. Name its class in the ` +
  'classes option.'

export const noMigrationResult = (result: unknown): string =>
  `it returned ${describeValue(result)}. Return the next state.`

export const otherShape = (data: unknown, state: unknown): string =>
  `the data is ${describeValue(data)}, but the store is ${describeValue(state)}. Use another key, or add a ` +
  'migration.'

const foreign = (what: string, migration = '(old) => next'): string =>
  `the text was written by another library: ${what}. Convert it with version: 1, migrations: { 1: ${migration} }.`

export const foreignMarks = (mark: string): string => foreign(`it has marks such as ${mark}`)

export const foreignWrapper = (key: string): string =>
  key === '_persist'
    ? foreign("redux-persist's slices are JSON texts", '(old) => ({ todos: JSON.parse(old.todos) })')
    : foreign(`the state lies under "${key}"`, `(old) => old.${key}`)

export const lostType = (path: Path): string => foreign(`${describePath(path)} has lost its type`)
