import { describePath, describeValue } from '../errors/describe.js'
import type { PersistError, SchemaIssue } from './types.js'

type Path = readonly unknown[]

const fault = (message: string, details?: object): Error =>
  Object.assign(new Error(`Frond: ${message}`), details)

export const isOwnError = (error: unknown): boolean => /^Frond: /.test((error as Error).message)

/** For a text that may well be intact, and that another release of the app or another engine could read. */
const unsupported = (message: string, details?: object): Error =>
  fault(message, { ...details, isUnsupported: true })

export const isUnsupported = (error: unknown): boolean => 'isUnsupported' in Object(error)

export function refuse(error: Error): never {
  throw error
}

/** What was thrown, as a one-line sentence to go inside another message. */
export function reasonOf(cause: unknown): string {
  const { message, name } = Object(cause) as Partial<Error>
  return String(message || name || cause)
    .replace(/^Frond: /, '')
    .replace(/\s+/g, ' ')
    .replace(/\.?$/, '.')
}

export const notText = (value: unknown): Error =>
  fault(`expected text, but got ${describeValue(value)}. Pass a string; decode bytes with TextDecoder.`)

export const emptyText = (): Error => fault('the text is empty. Use JSON, or text from serialize().')

export const wrongEncoding = (): Error =>
  fault('the text holds NUL characters, as UTF-16 does when it is read as UTF-8. Decode it as UTF-16.')

export const notJson = (cause: unknown): Error =>
  fault(`the text is damaged, cut short or not JSON: ${reasonOf(cause)} Use an intact copy.`, { cause })

export const damaged = (cause: unknown): Error =>
  fault(`the text has Frond's format, but is damaged: ${reasonOf(cause)} Use an intact copy.`, { cause })

export const newerFormat = (format: number): Error =>
  unsupported(`the text has format ${format}, from a newer release of Frond. Update Frond to read it.`)

export const unknownClass = (name: string): Error =>
  unsupported(`the text holds an instance of ${name}. Name that class in the classes option.`)

export const missingType = (type: string): Error =>
  unsupported(
    `the text holds a ${type}, and this engine has none. Load a polyfill for ${type.split('.')[0]} first, or ` +
      'use a newer engine.',
  )

/** An engine may lack a flag of RegExp, a time zone or a calendar. */
export const rejectedValue = (type: string, cause: unknown): Error =>
  unsupported(
    `the text holds a ${type} that is damaged, or too new for this engine: ${reasonOf(cause)} Use an intact ` +
      'copy, or a newer engine.',
    { cause },
  )

export const tooDeep = (limit: number): Error =>
  fault(`the data is nested more than ${limit} levels deep. Flatten it: link items by id, not by reference.`)

export const tooLarge = (limit: number, unit: string, option: string): Error =>
  fault(`the data has more than ${limit} ${unit}. Raise the ${option} option, or store less.`)

export const tooSparse = (limit: number): Error =>
  fault(
    `the data has more than ${limit} holes in its arrays. Use a Map for indices that lie far apart, or raise ` +
      'the maxObjects option.',
  )

export const foreign = (what: string, migration: string): Error =>
  fault(
    `the text was written by another library: ${what}. Convert it with version: 1, migrations: { 1: ${migration} }.`,
  )

export const unstorable = (path: Path, value: unknown): Error =>
  fault(
    `${describeValue(value)} at ${describePath(path)} cannot be stored. Turn it into plain data, or mark ` +
      'it with ref() to leave it out.',
  )

export const unstorableKey = (path: Path): Error =>
  fault(`the key at ${describePath(path)} cannot be stored. Use a string other than "__proto__".`)

export const unlistedClass = (path: Path, value: unknown): Error =>
  fault(
    `${describeValue(value)} at ${describePath(path)} would load as a plain object. Name its class in the ` +
      'classes option.',
  )

export const newerVersion = (stored: number, version: number): Error =>
  fault(`the data has version ${stored}, which is newer than this app's version ${version}. Update the app.`)

export const migrationFailed = (version: number, cause: unknown): Error =>
  fault(`the migration to version ${version} failed: ${reasonOf(cause)}`, { cause })

export const noMigrationResult = (result: unknown): Error =>
  fault(`it returned ${describeValue(result)}. Return the next state.`)

export const otherShape = (data: unknown, state: unknown): Error =>
  fault(
    `the data is ${describeValue(data)}, but the store is ${describeValue(state)}. Use another key, or add ` +
      'a migration.',
  )

export function schemaFailed(issues: readonly SchemaIssue[]): Error {
  const { message, path = [] } = issues[0] ?? { message: 'no reason was given' }
  const where = describePath(Array.from(path, (step) => (typeof step === 'object' ? step.key : step)))
  const others = issues.length > 1 ? ` (and ${issues.length - 1} more)` : ''
  return fault(`the data fails the schema at ${where}: ${message}${others}.`, { cause: issues })
}

function failure(
  kind: PersistError['kind'],
  what: string,
  cause: unknown,
  next = '',
  text?: string,
): PersistError {
  const reason = reasonOf(cause)
  return fault(`could not ${what}: ${reason}${next}`, { kind, cause, reason, text }) as PersistError
}

export const turnedOff = (storage: string): Error => new Error(`${storage} is turned off in this browser.`)

export const storageFailed = (verb: string, key: string, cause: unknown): PersistError =>
  failure('storage', `${verb} "${key}"`, cause, ' Check that the storage is allowed and has room.')

const KEPT = ' The stored text is kept, and nothing is saved until clear() is called or load() succeeds.'

export const unreadable = (key: string, text: string | null, cause: unknown): PersistError =>
  failure('unreadable', `load "${key}"`, cause, KEPT, text ?? undefined)

/** Storage and loading label their own failures, so any other comes from reading the store's values. */
export const asPersistError = (key: string, error: unknown): PersistError =>
  'kind' in Object(error) ? (error as PersistError) : failure('value', `save all of "${key}"`, error)
