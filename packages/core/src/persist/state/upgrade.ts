// From a stored text to the data that this release of the app puts in its store.

import { isObject } from '../../data/builtins.js'
import { keysIn } from '../../data/entries.js'
import { capture, type Capture, type CaptureOptions } from '../format/capture.js'
import { isSameKind } from '../format/data.js'
import { addDefaults, adoptClass, forEachDefault } from './defaults.js'
import type { Rename, StoredDocument } from '../format/document.js'
import * as errors from '../errors.js'
import { restoreTypes, unwrap } from './foreign.js'
import type { LoggedEdit } from '../tabs/edit-log.js'
import { merge } from '../tabs/merge.js'
import { joinRenames, Renames } from '../tabs/renames.js'
import { validate } from './schema.js'
import { wait, type Task } from '../storage/tasks.js'
import type { CodecOptions, Migration, Schema } from '../types.js'

/** What this release of the app expects of its data. */
export interface UpgradeOptions extends CodecOptions {
  readonly defaults: object
  readonly version: number
  readonly migrations: Readonly<Record<number, Migration>>
  readonly schema?: Schema | undefined
  readonly select: CaptureOptions['select']
}

/** Data that holds more than this release stores. */
export interface Superset {
  readonly whole: object
  /** The part that `include` and `exclude` leave. */
  readonly selected: object
}

interface Upgraded {
  readonly data: object
  /** Those of the document and of the edits. */
  readonly renamed: readonly Rename[]
  readonly superset: Superset | undefined
  /** Whether the data has values that the text lacks. */
  readonly isAhead: boolean
}

/** Makes the edits of one version again. A tab that had not loaded yet knew no saved items, so it only adds to them. */
function replay(data: unknown, edits: readonly LoggedEdit[], version: number, renames: Renames): unknown {
  for (const edit of edits) {
    const [before, after, isEarly] = edit.version === version ? edit.difference! : []
    if (isSameKind(before, data) && isSameKind(after, data))
      data = merge(before, after, data as object, {
        isEarlier: true,
        isExtension: () => Boolean(isEarly),
        renames,
      })
  }
  return data
}

/**
 * Migrates a document, gives it new defaults and the `edits` that it lacks, and checks the part that is stored.
 * `own` is this tab's data, if it has loaded before.
 */
export function* upgrade(
  stored: StoredDocument,
  edits: readonly LoggedEdit[],
  options: UpgradeOptions,
  own?: object,
): Task<Upgraded> {
  const { defaults, version, migrations, schema, select, classes } = options
  const copy = (data: unknown, part?: UpgradeOptions['select']): Capture => {
    if (!isSameKind(data, defaults)) throw errors.otherShape(data, defaults)
    return capture(data, { select: part, classes, onUnstorable: errors.refuse })
  }

  if (stored.version > version) throw errors.newerVersion(stored.version, version)
  const isOld = stored.version < version
  const renamed = joinRenames(stored.renamed, ...edits.map((edit) => edit.renamed))
  const renames = new Renames(renamed, renamed)
  let data = isOld ? replay(stored.data, edits, stored.version, renames) : stored.data
  const steps = Object.keys(migrations)
    .map(Number)
    .filter((step) => step > stored.version && step <= version)
  for (const step of steps.sort((a, b) => a - b)) {
    try {
      data = yield* wait(migrations[step](data))
      if (!isObject(data)) throw errors.noMigrationResult(data)
    } catch (cause) {
      throw errors.migrationFailed(step, cause)
    }
  }
  if (stored.format === 0) data = unwrap(data, defaults, stored.body!, steps.length > 0)
  // A migration may return objects that are frozen, or in use elsewhere.
  if (steps.length > 0 || !isSameKind(data, defaults)) data = copy(data).data
  const hasOwnValues = addDefaults(defaults, data as object, stored.removed, own)
  const whole = replay(data, edits, version, renames) as object
  // The edits come from texts too.
  forEachDefault(defaults, whole, adoptClass)

  const tests = [...(select?.(whole) ?? [])]
  const hasMore = tests.some(([container, test]) => !keysIn(container).every(test))
  const selected = hasMore ? copy(whole, select).data : whole
  const result = schema ? copy(yield* validate(schema, copy(selected)), select).data : selected
  if (stored.format === 0) restoreTypes(result, defaults)
  return {
    data: result,
    renamed,
    superset: hasMore ? { whole, selected } : undefined,
    isAhead: isOld || hasOwnValues || edits.length > 0,
  }
}
