// What an app's user can meet, and do something about, has its words here. The rest is in errors/persist.ts.

import { describePath } from '../errors/describe.js'
import { explain } from '../errors/report.js'
import type { PersistError, SchemaIssue } from './types.js'

const errorOf = (message: string, details?: object): Error =>
  Object.assign(new Error(`Frond: ${message}`), details)

/** An error in the data or its handling, which takes a programmer to mend. */
export const fault = <Name extends Parameters<typeof explain>[0]>(
  ...details: Parameters<typeof explain<Name>>
): Error => errorOf(explain<Name>(...details))

export const isFault = (error: unknown): boolean => /^Frond: /.test((error as Error).message)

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

/** For what a text holds. Its reader reports a failure as damage. */
export function check(isValid: unknown, what = 'a value'): asserts isValid {
  if (!isValid) throw new Error(`${what} is not valid`)
}

export const damaged = (cause: unknown): Error =>
  errorOf(`the text is damaged, cut short or not JSON: ${reasonOf(cause)} Use an intact copy.`, { cause })

export const newerFormat = (format: number): Error =>
  errorOf(`the data has format ${format}, from a newer release of Frond. Update the app.`)

export const newerVersion = (stored: number, version: number): Error =>
  errorOf(`the data has version ${stored}, which is newer than version ${version}. Update the app.`)

export const migrationFailed = (version: number, cause: unknown): Error =>
  errorOf(`the migration to version ${version} failed: ${reasonOf(cause)}`, { cause })

export function schemaFailed(issues: readonly SchemaIssue[]): Error {
  const { message, path = [] } = issues[0] ?? { message: 'no reason was given' }
  const where = describePath(Array.from(path, (step) => (typeof step === 'object' ? step.key : step)))
  const others = issues.length > 1 ? ` (and ${issues.length - 1} more)` : ''
  return errorOf(`the data fails the schema at ${where}: ${message}${others}.`, { cause: issues })
}

function failure(kind: PersistError['kind'], what: string, cause: unknown, text?: string): PersistError {
  const reason = reasonOf(cause)
  const next = kind === 'value' ? '' : ` ${explain('persistFailed', kind)}`
  return errorOf(`could not ${what}: ${reason}${next}`, { kind, cause, reason, text }) as PersistError
}

export const storageFailed = (verb: string, key: string, cause: unknown): PersistError =>
  failure('storage', `${verb} "${key}"`, cause)

export const unreadable = (key: string, text: string | null, cause: unknown): PersistError =>
  failure('unreadable', `load "${key}"`, cause, text ?? undefined)

/** Storage and loading label their own failures, so any other comes from reading the store's values. */
export const asPersistError = (key: string, error: unknown): PersistError =>
  'kind' in Object(error) ? (error as PersistError) : failure('value', `save all of "${key}"`, error)
