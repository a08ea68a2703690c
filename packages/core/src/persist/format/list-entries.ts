// Decides what is stored of one object. It tracks nothing and runs no getter.

import { isObject, isPromise, type Properties } from '../../data/builtins.js'
import { ABSENT, forEachEntry } from '../../data/entries.js'
import { sameList } from '../../data/items.js'
import { isPlain, isScalar, kindOf } from '../../data/kinds.js'
import { isRef } from '../../data/ref.js'
import { rawValue } from '../../node/identity.js'
import { unstorable, unstorableKey } from '../errors.js'
import type { KeyTest } from '../state/filter.js'
import type { Classes } from '../types.js'
import { describeLeaf, fieldsOf, isBuiltIn, parseScalar, scalarText } from './leaves.js'
import { MAX_DIGITS } from './limits.js'
import { Part, pathTo } from './part.js'

export interface Lister {
  /** What a part holds for a value: a primitive, the value's own part, or `ABSENT` if it is left out. */
  take(value: unknown): unknown
  /** Lists the entries of a part's object again, and drops its copy if they differ. */
  list(part: Part, isSelected: KeyTest | undefined): void
}

const holds = (held: unknown, value: unknown): boolean =>
  isObject(value) ? (held as Part)?.source === value && !isRef(value) : Object.is(held, value)

/** Whether a regular part still holds just what its object does. It does not see a new symbol key. */
export function isIntact({ source, keys, values }: Part): boolean {
  let at = 0
  if (Array.isArray(source)) {
    while (at < values.length && holds(values[at], source[at]) && at in source) at++
    return at === values.length && at === source.length
  }
  for (const key in source)
    if (key !== keys[at] || !holds(values[at++], (source as Properties)[key])) return false
  return at === keys.length
}

const isStorablePrimitive = (value: unknown): boolean =>
  typeof value === 'bigint' ? `${value}`.length <= MAX_DIGITS : typeof value !== 'symbol'

/** Whether a date or a decimal is stored as `text`, and not by its fields: its class must read that back. */
function isStoredAsText({ type, whole, keys }: Part, text: unknown): boolean {
  if (!type || text === undefined) return false
  const isUnchanged = text === whole?.[0]
  return isUnchanged ? keys.length === 0 : scalarText(parseScalar(type[1], text)) === text
}

/** Whether a part's keys are all that its record has, or each index of its array. */
function hasEveryKey({ source, kind, type, keys }: Part): boolean {
  if (Array.isArray(source)) return !type && keys.length === source.length
  return kind === 'object' && keys.length === Object.keys(source).length
}

export function createLister(classes: Classes, onUnstorable?: (error: Error) => void): Lister {
  const listed = new Map(Object.entries(classes).map((entry) => [entry[1].prototype, entry]))
  const known = new WeakMap<object, Part>()
  let lastKeys: unknown[] = []

  function take(value: unknown, holder?: Part, key?: unknown): unknown {
    if (typeof value === 'function') return ABSENT
    if (isObject(value)) {
      const source = rawValue(value) as object
      if (isRef(source) || isPromise(source)) return ABSENT
      const part = known.get(source) ?? createPart(source)
      if (part) return part
    } else if (isStorablePrimitive(value)) return value
    onUnstorable?.(unstorable(holder ? [...pathTo(holder), key] : [], value))
    return ABSENT
  }

  function createPart(source: object): Part | undefined {
    const kind = kindOf(source)
    const isLeaf = !kind && describeLeaf(source) !== undefined
    if (!kind && !isLeaf && !isScalar(source)) return undefined
    const isInstance = !(isLeaf ? isBuiltIn(source) : isPlain(source))
    const type = isInstance ? listed.get(Object.getPrototypeOf(source)) : undefined
    const part = new Part(source, kind, isInstance, type)
    known.set(source, part)
    return part
  }

  function takeProperty(value: unknown, holder: Part, key: unknown): unknown {
    const held = take(value, holder, key)
    if (held === ABSENT || (typeof key !== 'symbol' && key !== '__proto__')) return held
    onUnstorable?.(unstorableKey([...pathTo(holder), key]))
    return ABSENT
  }

  function list(part: Part, isSelected: KeyTest | undefined): void {
    const { source, kind, type } = part
    const keys: unknown[] = []
    const values: unknown[] = []
    const gaps: number[] = []
    let position = 0

    function addPair(value: unknown, key: unknown): void {
      const heldKey = isSelected?.(key) === false ? ABSENT : take(key, part, key)
      const held = heldKey === ABSENT ? ABSENT : take(value, part, key)
      if (held === ABSENT) return
      keys.push(heldKey)
      values.push(held)
    }

    function addProperty(value: unknown, key: unknown): void {
      const held = isSelected?.(key) === false ? ABSENT : takeProperty(value, part, key)
      const isItem = kind === 'array' && typeof key === 'number'
      if (held !== ABSENT) {
        keys.push(isItem ? key - gaps.length : key)
        values.push(held)
      } else if (isItem) gaps.push(key)
    }

    let whole: unknown[] | undefined
    if (kind === 'map') forEachEntry(source, addPair)
    else if (kind === 'set') forEachEntry(source, (member) => addProperty(member, position++))
    else if (kind) forEachEntry(source, addProperty, !type, Infinity)
    else {
      const description = describeLeaf(source)
      whole = description ?? [scalarText(source)]
      if (part.isInstance && (description || !isStoredAsText(part, whole[0])))
        for (const [key, field] of fieldsOf(source)) addProperty(field, key)
    }
    if (Array.isArray(source)) whole = [source.length - gaps.length]

    const isSame = sameList(keys, part.keys) && sameList(values, part.values)
    if (!isSame || !sameList(whole ?? [], part.whole ?? [])) part.copy = undefined
    // Rows share one list of keys, and no list has spare room: the walk is as fast as its memory is small.
    if (!sameList(keys, lastKeys)) lastKeys = keys
    part.keys = lastKeys
    part.values = values.slice()
    part.whole = whole
    part.gaps = gaps.length > 0 ? gaps : undefined
    part.isRegular = !isSelected && hasEveryKey(part)
  }

  return { take, list }
}
