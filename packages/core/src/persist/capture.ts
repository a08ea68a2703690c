// The one walk that decides what is stored. It gives both a copy and its text, and remembers each object, so that
// the next capture builds again only what differs. It looks at every value, and so depends on no notice of a write.

import { isMap, isObject, isPlainObject, isPromise, isSet, type Properties } from '../data/builtins.js'
import { ABSENT, forEachEntry } from '../data/entries.js'
import { sameList } from '../data/items.js'
import { isPlain, isScalar, kindOf } from '../data/kinds.js'
import { isRef } from '../data/ref.js'
import { rawValue } from '../node/identity.js'
import { append, emptyLike } from './data.js'
import { encodeBody, encodePart, type Part } from './encode.js'
import { tooDeep, unstorable, unstorableKey } from './errors.js'
import { keyTests, type Filter, type KeyTest } from './filter.js'
import { copyLeaf, describeLeaf, fieldsOf, isBuiltIn, scalarText } from './leaves.js'
import { MAX_DEPTH, MAX_DIGITS } from './limits.js'
import type { Classes } from './types.js'

/** Some engines parse JSON by recursion, so the text goes on in the shared table after this many levels. */
const MAX_NESTING = 100

export interface CaptureOptions {
  readonly filter?: Filter | undefined
  /** Instances of these keep their classes. */
  readonly classes?: Classes | undefined
  /** Hears of each value that cannot be stored. Unless it throws, the value is left out. */
  readonly onUnstorable?: (error: Error) => void
  /** Hears of each instance that is stored without its class. */
  readonly onInstance?: (part: Part) => void
}

export interface Capture {
  /** It shares with the last capture what has not changed. */
  readonly data: object
  /** The fields of a document that hold the data. */
  readonly body: string
  /** One for each object, the root first. They hold until the next capture. */
  readonly parts: readonly Part[]
}

export function pathTo(part: Part): unknown[] {
  const path: unknown[] = []
  for (; part.depth > 0; part = part.holders[0]) path.unshift(part.key)
  return path
}

/** Whether an object that had nothing left out still holds just what it did. */
function isIntact({ source, keys, values }: Part): boolean {
  const holds = (value: unknown, at: number): boolean =>
    isObject(value) ? (values[at] as Part)?.source === value && !isRef(value) : Object.is(values[at], value)
  if (Array.isArray(source))
    return source.length === keys.length && values.every((_, at) => at in source && holds(source[at], at))
  let at = 0
  for (const key in source) if (key !== keys[at] || !holds((source as Properties)[key], at++)) return false
  return at === keys.length && Object.getOwnPropertySymbols(source).length === 0
}

/** Gives the function that captures a store, a snapshot or a plain value. It tracks nothing and runs no getter. */
export function capturer(root: unknown, options: CaptureOptions = {}): () => Capture {
  const { filter, classes = {}, onUnstorable, onInstance } = options
  const listed = new Map(Object.entries(classes).map((entry) => [entry[1].prototype, entry]))
  const known = new WeakMap<object, Part>()
  let round = 0

  /** What a part holds for a value: a primitive, the value's own part, or `ABSENT`. */
  function take(value: unknown, holder?: Part, key?: unknown): unknown {
    if (typeof value === 'function') return ABSENT
    if (isObject(value)) {
      const source = rawValue(value) as object
      if (isRef(source) || isPromise(source)) return ABSENT
      const part = known.get(source) ?? createPart(source)
      if (part) return part
    } else if (typeof value === 'bigint' ? `${value}`.length <= MAX_DIGITS : typeof value !== 'symbol')
      return value
    onUnstorable?.(unstorable(holder ? [...pathTo(holder), key] : [], value))
    return ABSENT
  }

  function createPart(source: object): Part | undefined {
    const kind = kindOf(source)
    const isLeaf = !kind && describeLeaf(source) !== undefined
    if (!kind && !isLeaf && !isScalar(source)) return undefined
    const isInstance = !(isLeaf ? isBuiltIn(source) : isPlain(source))
    const type = isInstance ? listed.get(Object.getPrototypeOf(source)) : undefined
    const part: Part = {
      source,
      kind,
      isInstance,
      type,
      keys: [],
      values: [],
      round: -1,
      depth: 0,
      holders: [],
      slot: -1,
    }
    known.set(source, part)
    return part
  }

  /** Lists the entries of an object again, and drops its copy if they differ. */
  function list(part: Part, isSelected: KeyTest | undefined): void {
    const { source, kind, type } = part
    const [keys, values, gaps]: unknown[][] = [[], [], []]
    let position = 0
    const add = (entry: unknown, key: unknown): void => {
      const step = kind === 'set' ? position++ : key
      const ownKey = isSelected?.(step) === false ? ABSENT : kind === 'map' ? take(key, part, step) : step
      let value = ownKey === ABSENT ? ABSENT : take(entry, part, step)
      if (value !== ABSENT && kind !== 'map' && (typeof step === 'symbol' || step === '__proto__')) {
        onUnstorable?.(unstorableKey([...pathTo(part), key]))
        value = ABSENT
      }
      const isItem = kind === 'array' && typeof key === 'number'
      if (value === ABSENT) return void (isItem && gaps.push(key))
      keys.push(isItem ? key - gaps.length : ownKey)
      values.push(value)
    }
    if (kind) forEachEntry(source, add, !type)
    else if (part.isInstance) for (const [key, field] of fieldsOf(source)) add(field, key)
    const whole = Array.isArray(source)
      ? [source.length - gaps.length]
      : kind
        ? undefined
        : (describeLeaf(source) ?? [scalarText(source)])
    if (
      !sameList(keys, part.keys) ||
      !sameList(values, part.values) ||
      !sameList(whole ?? [], part.whole ?? [])
    )
      part.copy = undefined
    const count = Array.isArray(source)
      ? !type && source.length
      : kind === 'object' && Object.keys(source).length
    part.isRegular = !isSelected && count === keys.length
    part.keys = keys
    part.values = values
    part.whole = whole
    part.gaps = gaps.length > 0 ? (gaps as number[]) : undefined
  }

  return () => {
    const top = take(root)
    if (!isObject(top)) {
      const data = top === ABSENT ? undefined : top
      return { data: data as never, body: encodeBody(data, []), parts: [] }
    }
    const tests = filter && keyTests(filter, (top as Part).source)
    const parts: Part[] = []
    const formerHolders = new Map<Part, Part[]>()
    round++

    function reach(value: unknown, holder: Part, key: unknown): void {
      if (!isObject(value)) return
      const part = value as Part
      if (part.round === round) return void part.holders.push(holder)
      // While it was out of the state, its children may have been built again elsewhere.
      if (part.round !== round - 1) part.copy = undefined
      if (part.holders.length > 1) formerHolders.set(part, part.holders)
      if (part.holders.length !== 1 || part.holders[0] !== holder) part.holders = [holder]
      part.round = round
      part.key = key
      part.depth = parts.length === 0 ? 0 : holder.depth + 1
      if (part.depth >= MAX_DEPTH && part.kind) throw tooDeep(MAX_DEPTH)
      parts.push(part)
    }

    reach(top, top as Part, undefined)
    for (const part of parts) {
      const isSelected = tests?.get(part.source)
      if (isSelected || !part.isRegular || !isIntact(part)) list(part, isSelected)
      if (part.isInstance && !part.type) onInstance?.(part)
      const { keys, values } = part
      for (let at = 0; at < keys.length; at++) {
        reach(keys[at], part, keys[at])
        reach(values[at], part, keys[at])
      }
    }
    const shared = build(parts, formerHolders)
    return { data: parts[0].copy!, body: encodeBody(top, shared), parts }
  }
}

const copyOf = (value: unknown): unknown => (isObject(value) ? (value as Part).copy : value)

/** Makes the copies and texts that are missing, and those of all that holds them. Returns the shared parts. */
function build(parts: readonly Part[], formerHolders: Map<Part, Part[]>): Part[] {
  const shared: Part[] = []
  const outdated: Part[] = []
  for (const part of parts) {
    const isShared = part.holders.length > 1
    const slot = isShared || (part.depth + 1) % MAX_NESTING === 0 ? shared.push(part) - 1 : -1
    // An object that gains or loses a place counts as changed in all of them.
    if (slot !== part.slot || (isShared && !sameList(part.holders, formerHolders.get(part) ?? [])))
      part.copy = undefined
    part.slot = slot
    if (!part.copy) outdated.push(part)
  }
  for (const { holders } of outdated) {
    for (const holder of holders) if (holder.copy) outdated[outdated.push(holder) - 1].copy = undefined
  }
  for (const part of outdated) {
    const { source, kind, type } = part
    const keepsClass = type || (isPlainObject(source) && !Object.getPrototypeOf(source))
    const base = kind === 'array' ? Array.prototype : Object.prototype
    part.copy = kind ? emptyLike(source, keepsClass ? undefined : base) : copyLeaf(source)
  }
  for (const part of outdated.sort((a, b) => b.depth - a.depth)) {
    const { copy, kind, keys, values } = part
    part.text = encodePart(part)
    if (isMap(copy) || isSet(copy)) keys.forEach((key, at) => append(copy, copyOf(key), copyOf(values[at])))
    else if (kind) keys.forEach((key, at) => ((copy as Properties)[key as string] = copyOf(values[at])))
    if (Array.isArray(copy)) copy.length = part.whole![0] as number
  }
  return shared
}

export const capture = (root: unknown, options?: CaptureOptions): Capture => capturer(root, options)()
