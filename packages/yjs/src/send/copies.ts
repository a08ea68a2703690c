// Which new object stands for which old one. `list = list.map(copy)` and `user = { ...user, name }` are edits of
// what was there, so that they merge with other people's as the same edit made in place would.

import { idOf, kindOf, matchItems } from '@frond/core/sync'
import { ABSENT, entryAt, isObject, keysOf } from '../mirror.js'

const isContainer = (value: unknown): value is object => isObject(value) && kindOf(value) !== undefined

/** The keys that two objects both have, and whether those are all the keys of one of them. */
function commonKeys(old: object, value: object): [common: unknown[], areAll: boolean] {
  const [oldKeys, keys] = [keysOf(old, 'object'), keysOf(value, 'object')]
  const common = keys.filter((key) => entryAt(old, 'object', key) !== ABSENT)
  return [common, common.length === Math.min(oldKeys.length, keys.length)]
}

/** Any list, Map or Set follows on from the one before. An object does if it has the same id, or else looks alike. */
export function isCopy(old: unknown, value: unknown): boolean {
  if (!isContainer(old) || !isContainer(value) || kindOf(old) !== kindOf(value)) return false
  if (kindOf(old) !== 'object') return true
  if (idOf(old) !== undefined || idOf(value) !== undefined) return idOf(old) === idOf(value)
  const [common, areAll] = commonKeys(old, value)
  return (
    areAll ||
    common.some((key) => {
      const [was, is] = [entryAt(old, 'object', key), entryAt(value, 'object', key)]
      return Object.is(was, is) || (isContainer(was) && isContainer(is))
    })
  )
}

/** Across lists an id is not enough, since a user and a todo may both be number 1. More of the two must be alike. */
export function isMovedCopy(old: object, row: object): boolean {
  const [common, areAll] = commonKeys(old, row)
  const same = common.filter((key) => Object.is(entryAt(old, 'object', key), entryAt(row, 'object', key)))
  return areAll && same.length >= Math.min(common.length, 2)
}

/** For an object that a copy has replaced: the copy, and its entries at the time where the two differed. */
const copies = new WeakMap<object, { readonly copy: object; readonly changes: Map<unknown, unknown> }>()

/** The copy that has replaced an object, then the one that has replaced that, and so on. */
export function copiesOf(original: object): object[] {
  const line = new Set([original])
  for (const each of line) line.add(copies.get(each)?.copy ?? each)
  return [...line].slice(1)
}

/**
 * An undo that swaps a copy for its original brings back an object that has missed all edits since. In that case,
 * this returns the only keys to take back: those that the copy changed, and nobody has changed again.
 */
export function noteCopy(old: object, copy: object, isReplay: boolean): unknown[] | undefined {
  const kind = kindOf(old)
  const record = isReplay ? copies.get(copy) : undefined
  const isUndone = record?.copy === old
  const keys = isUndone
    ? [...record.changes.keys()].filter((key) => Object.is(entryAt(old, kind, key), record.changes.get(key)))
    : [...keysOf(old, kind), ...keysOf(copy, kind)]
  const changed = keys.filter((key) => !Object.is(entryAt(old, kind, key), entryAt(copy, kind, key)))
  copies.set(old, { copy, changes: new Map(changed.map((key) => [key, entryAt(copy, kind, key)])) })
  return isUndone ? changed : undefined
}

/** Tells an item from others by its id, or else by the primitives in it. */
function signatureOf(item: unknown): unknown {
  if (!isContainer(item)) return undefined
  const id = idOf(item)
  if (id !== undefined) return `${typeof id} ${String(id)}`
  const kind = kindOf(item)
  const entries = keysOf(item, kind).map((key) => [key, entryAt(item, kind, key)])
  return JSON.stringify(entries.flat().map((part) => (Object(part) === part ? 0 : String(part))))
}

/**
 * For each new item, the index of the old one that it is or stands for. Only where an item was put in another's place
 * can one stand for another that merely stood there.
 */
export function sourcesOf(
  before: unknown[],
  after: unknown[],
  hasReplaced: boolean,
): readonly (number | undefined)[] {
  if (before.length === 0 || after.length === 0) return []
  const sources = matchItems(before, after, { idOf: signatureOf })
  if (!hasReplaced || !sources.includes(undefined)) return sources
  const matched = after.map((item, index) => (sources[index] === undefined ? item : before[sources[index]]))
  const byPosition = (old: unknown, item: unknown): boolean =>
    isContainer(old) || isContainer(item) ? isCopy(old, item) : before.length === after.length
  return matchItems(before, matched, { byPosition })
}
