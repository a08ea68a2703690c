import { capture, type CaptureOptions } from './capture.js'
import { refuse } from './codec.js'
import { childAt, isContainer, isObject, isRecord, isSameKind, type Fields } from './data.js'
import { addDefaults } from './defaults.js'
import type { StoredDocument } from './document.js'
import * as errors from './errors.js'
import { wait, type Steps } from './steps.js'
import type { Migration, Schema } from './types.js'

/** What this release of the app expects of its data. */
export interface Shape extends Pick<CaptureOptions, 'selection' | 'classes'> {
  readonly defaults: object
  readonly version: number
  readonly migrations: Readonly<Record<number, Migration>>
  readonly schema: Schema | undefined
}

function* migrate({ data, version: from }: StoredDocument, { version, migrations }: Shape): Steps<unknown> {
  if (from > version) throw errors.newerVersion(from, version)
  const steps = Object.keys(migrations).map(Number)
  for (const step of steps.filter((step) => step > from && step <= version).sort((a, b) => a - b)) {
    try {
      data = yield* wait(migrations[step](data))
      if (!isObject(data)) throw errors.noMigrationResult(data)
    } catch (cause) {
      throw errors.migrationFailed(step, cause)
    }
  }
  return data
}

/**
 * Writes a schema's output over its input. Schemas return copies without aliases, classes or the keys that
 * they do not list, and none of those may be lost.
 */
function overlay(input: unknown, output: unknown, seen = new Set<unknown>()): unknown {
  if (input === output || seen.has(input)) return input
  if (input instanceof Map && output instanceof Map && input.size === output.size) {
    if (![...output.keys()].every((key) => input.has(key))) return output
    seen.add(input)
    output.forEach((value, key) => input.set(key, overlay(input.get(key), value, seen)))
    return input
  }
  const areArrays = Array.isArray(input) && Array.isArray(output) && input.length === output.length
  if (!areArrays && !(isRecord(input) && isRecord(output))) return output
  const fields = input as Fields
  seen.add(input)
  for (const [key, value] of Object.entries(output)) {
    if (key !== '__proto__') fields[key] = overlay(childAt(fields, key), value, seen)
  }
  return input
}

/** The data of a stored document as this release needs it: migrated, with new defaults, and checked. */
export function* upgrade(stored: StoredDocument, shape: Shape): Steps<object> {
  const { defaults, schema, selection, classes } = shape
  const copy = (data: unknown): object => {
    if (!isSameKind(data, defaults)) throw errors.otherShape(data, defaults)
    return capture(data, { selection, classes, onUnstorable: refuse }).data
  }

  const migrated = yield* migrate(stored, shape)
  // A migration may return objects that are frozen, or in use elsewhere.
  const filled = stored.version === shape.version ? migrated : copy(migrated)
  if (isContainer(filled)) addDefaults(defaults, filled, stored.removed)
  const data = copy(filled)
  if (!schema) return data

  const { value, issues } = yield* wait(schema['~standard'].validate(data))
  if (issues) throw errors.schemaFailed(issues)
  return copy(overlay(data, value))
}
