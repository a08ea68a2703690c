// Whether a new object is an edited copy of one that has left, or another object altogether. track/match.ts asks
// this, and decides which objects to ask about.

import { isCollection, isObject, isPlainObject } from '../data/builtins.js'
import { ABSENT, entryAt, forEachEntry, keysIn } from '../data/entries.js'
import { forEachItem, hasHoles, type Items } from '../data/items.js'
import { idOf, matchItems, type Sources } from './match-items.js'

/** Comparing steps through every hole, which at millions of places takes many seconds. */
const LONGEST_WITH_HOLES = 100_000

/** The keys by which a tagged union tells its cases apart, and the other usual names of an id. */
const TAGS = ['type', 'kind', '_id', 'uid', 'uuid']

const isTooSparse = (items: Items): boolean => items.length > LONGEST_WITH_HOLES && hasHoles(items)

const dataKeys = (object: object): unknown[] =>
  keysIn(object).filter((key) => key !== 'id' && entryAt(object, key) !== ABSENT)

const has = (object: object, key: unknown): boolean => entryAt(object, key) !== ABSENT

/** Whether two objects agree under a key. What is nested may be a copy in its turn. */
function agree(a: object, b: object, key: unknown): boolean {
  const [one, other] = [entryAt(a, key), entryAt(b, key)]
  return Object.is(one, other) || (isObject(one) && isObject(other))
}

/** For two containers of one kind, of which `copy` has taken the place of `old`. */
export function isCopy(old: object, copy: object): boolean {
  if (Array.isArray(old)) return !isTooSparse(old) && !isTooSparse(copy as Items)
  if (isCollection(old)) return true
  if (idOf(old) !== idOf(copy)) return hasNewId(old, copy)
  if (idOf(old) !== undefined) return true
  // An instance without an id, such as an amount of money, is one value. Its fields must not mix with another's.
  if (!isPlainObject(old) || !isPlainObject(copy)) return false
  if (TAGS.some((tag) => has(old, tag) && has(copy, tag) && !agree(old, copy, tag))) return false
  const [oldKeys, keys] = [dataKeys(old), dataKeys(copy)]
  if (oldKeys.length === 0 || keys.length === 0 || keys.some((key) => has(old, key))) return true
  // A record of rows whose every key has changed.
  return keys.some((key) => isObject(entryAt(copy, key)))
}

/** Whether only the id differs, as when a server has given a row its own. Equal numbers and flags are too common. */
export function hasNewId(old: object, copy: object): boolean {
  const keys = dataKeys(old)
  const isTelling = (value: unknown): boolean =>
    isObject(value) || (typeof value === 'string' && value !== '')
  return (
    idOf(copy) !== undefined &&
    keys.length === dataKeys(copy).length &&
    keys.every((key) => Object.is(entryAt(old, key), entryAt(copy, key))) &&
    keys.some((key) => isTelling(entryAt(old, key)))
  )
}

/** Whether both hold the same object under some key, as after a spread. */
export const sharesObject = (a: object, b: object): boolean =>
  dataKeys(a).some((key) => isObject(entryAt(a, key)) && entryAt(a, key) === entryAt(b, key))

/** Whether two rows have texts, and neither a text nor an object in common. */
export function hasOtherTexts(a: object, b: object): boolean {
  const texts = dataKeys(a).filter((key) => typeof entryAt(a, key) === 'string' && entryAt(a, key) !== '')
  return texts.length > 0 && !texts.some((key) => agree(a, b, key)) && !sharesObject(a, b)
}

/** For two rows with one id in different containers. A user and a team may both be number 1. */
export function isMovedCopy(old: object, copy: object): boolean {
  const [fewer, more] = [old, copy].sort((a, b) => dataKeys(a).length - dataKeys(b).length)
  const common = dataKeys(fewer)
  return (
    common.every((key) => has(more, key)) &&
    dataKeys(more).every((key) => has(fewer, key) || !Array.isArray(entryAt(more, key))) &&
    (common.length === 0 || common.some((key) => agree(old, copy, key)))
  )
}

/** Whether a plain value, such as a point or a list of tags, was overwritten in every part. */
export function isOverwritten(old: object, copy: object): boolean {
  if (isCollection(old) || idOf(old) !== undefined) return false
  const keys = dataKeys(old)
  return keys.length > 0 && keys.every((key) => has(copy, key) && !agree(old, copy, key))
}

/** A row without an id is recognised by its plain values, where they have not changed. */
function fingerprintOf(item: unknown): unknown {
  const id = idOf(item)
  if (id !== undefined || !isPlainObject(item)) return id
  let text = ''
  forEachEntry(item, (value, key) => {
    if (!isObject(value)) text += `\n${String(key)}:${String(value)}`
  })
  return text || undefined
}

/** For each item of `after`, the index of the same row in `before`: the same object, id or values. */
export const matchRows = (before: Items, after: Items): Sources =>
  matchItems(before, after, { idOf: fingerprintOf })

/** Adds the pairs that `fit` among the unmatched items which stand in the same place, counted from the last match. */
export function matchInPlace(
  before: Items,
  after: Items,
  sources: Sources,
  fit: (from: number, to: number) => boolean,
): Sources {
  const result = [...sources]
  const taken = new Set(sources)
  let shift = 0
  forEachItem(after, (_, to) => {
    const from = to + shift
    if (result[to] === undefined && from in before && !taken.has(from) && fit(from, to))
      taken.add((result[to] = from))
    if (result[to] !== undefined) shift = result[to] - to
  })
  return result
}

/** Whether an assigned array is a list of other things, such as another page, and no edit of the old one. */
export function isOtherList(old: Items, items: Items): boolean {
  if (old.length === 0 || items.length === 0 || old.length + items.length === 2 || old[0] === items[0])
    return false
  if (isTooSparse(old) || isTooSparse(items)) return true
  const hasNoId = (item: unknown): boolean =>
    isObject(item) ? idOf(item) === undefined : typeof item === 'number'
  // Only their places tell these apart, as in a point or a grid.
  if (old.length === items.length && old.every(hasNoId)) return false
  return matchRows(old, items).every((source) => source === undefined)
}
