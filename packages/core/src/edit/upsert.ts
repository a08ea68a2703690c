import { admit, reach } from '../adopt/children.js'
import { requireOptions } from '../arguments.js'
import { splice } from '../change/splice.js'
import { atomically } from '../change/transaction.js'
import { writeKey } from '../change/write-key.js'
import { deepEqual } from '../compare/deep-equal.js'
import { idOf } from '../compare/match-items.js'
import { hasOwn, isObject } from '../data/builtins.js'
import { entryAt, keysIn } from '../data/entries.js'
import { copyItems, type Items } from '../data/items.js'
import { kindOf } from '../data/kinds.js'
import { misuse, warn } from '../errors/report.js'
import { rawValue, requireNode } from '../node/identity.js'
import { nodeIn, type Node } from '../node/node.js'
import { present, storeOf } from '../proxy/stores.js'
import { untracked } from '../signals/trackers.js'
import type { DeepPartial } from '../types.js'
import { copyData } from './clone.js'
import { entityId } from './entities.js'
import { keepUnstorable, restoreNode } from './restore.js'
import { findRow } from './row-index.js'

/** The options of `upsert`. */
export interface UpsertOptions {
  /** The property that holds a row's id. The default is `'id'`. */
  key?: PropertyKey
}

type RowOf<Collection> = Collection extends readonly (infer Row)[] | ReadonlyMap<unknown, infer Row>
  ? NonNullable<Row>
  : NonNullable<Collection[keyof Collection]>

/**
 * Puts rows into an array, or into a Map or record under their ids, as one transaction. A new row is added, and a
 * known one gets the fields that differ. Other rows and absent fields stay. The input is copied. Returns the rows'
 * stores.
 *
 * @example
 * const [issue] = upsert(db.issues, [{ id: 7, title: 'Repot' }])
 */
export function upsert<Collection extends object>(
  collection: Collection,
  rows: readonly DeepPartial<RowOf<Collection>>[],
  options?: UpsertOptions,
): RowOf<Collection>[] {
  const table = requireNode('upsert', collection)
  requireOptions('upsert', options)
  warn('unknownOptions', 'upsert', options)
  if (table.kind === 'set') throw misuse('upsertInSet')
  if (!Array.isArray(rows)) throw misuse('notRows', rows)
  const key = options?.key ?? 'id'
  const upsertRow = (given: unknown, position: number): object => {
    const row = rawValue(given)
    if (!isObject(row) || kindOf(row) !== 'object' || idOf(row, key) === undefined)
      throw misuse('rowWithoutId', position, key, row)
    const id = idOf(row, key)
    const place = table.kind === 'object' ? String(id) : id
    const known = nodeIn(
      table.kind === 'array' ? findRow(table, key, id) : reach(table, place, entryAt(table.raw, place)),
    )
    return known?.kind === 'object' ? update(known, row, key) : add(table, place, row)
  }
  const given = Array.from(copyItems(rawValue(rows) as Items))
  return untracked(() => atomically(() => given.map(upsertRow))) as RowOf<Collection>[]
}

/** An array's row goes last, and any other at `place`. */
function add(table: Node, place: unknown, row: object): object {
  const raw = admit(table, copyData(row))
  if (table.kind === 'array') {
    const end = (table.raw as Items).length
    splice(table, end, 0, [raw])
    return present(table, end, raw) as object
  }
  writeKey(table, place, raw)
  return present(table, place, raw) as object
}

function update(known: Node, row: object, key: PropertyKey): object {
  const differs = (field: unknown): boolean => {
    const [before, after] = [entryAt(known.raw, field), entryAt(row, field)]
    return before !== after && !deepEqual(before, after, { unwrap: rawValue })
  }
  // Most rows of a refetch are as they were, and need no copy.
  if (keysIn(row).some(differs)) {
    restoreNode('upsert', known, copyData(row), key, (node, entries, source) => {
      // A reply may have only some fields of an entity in the row, too. Any other value is given whole.
      if (node === known || entityId(node.raw, key) !== undefined) keepAbsent(node.raw, entries)
      else keepUnstorable(node, entries, source)
    })
  }
  return storeOf(known)
}

function keepAbsent(entity: object, entries: object): void {
  for (const field of Reflect.ownKeys(entity)) {
    if (!hasOwn(entries, field))
      Reflect.defineProperty(entries, field, Reflect.getOwnPropertyDescriptor(entity, field)!)
  }
}
