import { describePath, describeValue } from '../errors/describe.js'
import type { PersistError, SchemaIssue } from './types.js'

type Steps = readonly unknown[]

const fault = (message: string, options?: ErrorOptions): Error => new Error(`Frond: ${message}`, options)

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
  fault(`the text has format ${format}, from a newer release of Frond. Update Frond to read it.`)

export const unknownClass = (name: string): Error =>
  fault(`the text holds an instance of ${name}. Name that class in the classes option.`)

export const tooDeep = (limit: number): Error =>
  fault(`the data is nested more than ${limit} levels deep. Flatten it: link items by id, not by reference.`)

export const unstorable = (path: Steps, value: unknown): Error =>
  fault(
    `${describeValue(value)} at ${describePath(path)} cannot be stored. Turn it into plain data, or mark ` +
      'it with ref() to leave it out.',
  )

export const unstorableKey = (path: Steps): Error =>
  fault(`the key at ${describePath(path)} cannot be stored. Use a string other than "__proto__".`)

export const unlistedClass = (path: Steps, value: unknown): Error =>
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

export const notLoaded = (key: string): Error =>
  fault(`flush() cannot save "${key}" before it is loaded. Call load() first.`)

class Failure extends Error implements PersistError {
  readonly reason: string

  constructor(
    readonly kind: PersistError['kind'],
    tell: (reason: string) => string,
    cause: unknown,
    readonly text?: string,
  ) {
    super(`Frond: ${tell(reasonOf(cause))}`, { cause })
    this.reason = reasonOf(cause)
  }
}

export const storageFailed = (verb: 'read' | 'save' | 'clear', key: string, cause: unknown): PersistError =>
  new Failure(
    'storage',
    (reason) => `could not ${verb} "${key}": ${reason} Check that the storage is allowed and has room.`,
    cause,
  )

export const unreadable = (key: string, text: string, cause: unknown): PersistError =>
  new Failure(
    'unreadable',
    (reason) =>
      `could not load "${key}": ${reason} The stored text is kept, and nothing is saved until clear() is ` +
      'called or load() succeeds.',
    cause,
    text,
  )

export const valueFailed = (key: string, cause: unknown): PersistError =>
  new Failure('value', (reason) => `could not save all of "${key}": ${reason}`, cause)

/** Storage and loading label their own failures, so any other comes from reading the store's values. */
export const asPersistError = (key: string, error: unknown): PersistError =>
  error instanceof Failure ? error : valueFailed(key, error)
