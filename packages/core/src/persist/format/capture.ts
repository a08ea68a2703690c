// The one walk that decides what is stored. It gives both a copy and its text, and remembers each object, so that
// the next capture builds again only what differs. It looks at every value, and so depends on no notice of a write.

import { isMap, isObject, isPlainObject, isPromise, isSet, type Properties } from '../../data/builtins.js'
import { ABSENT, forEachEntry } from '../../data/entries.js'
import { sameList } from '../../data/items.js'
import { isPlain, isScalar, kindOf } from '../../data/kinds.js'
import { isRef } from '../../data/ref.js'
import { rawValue } from '../../node/identity.js'
import { append, emptyLike } from './data.js'
import { encodeBody, encodePart } from './encode.js'
import { tooDeep, unstorable, unstorableKey } from '../errors.js'
import type { KeyTest } from '../state/filter.js'
import { copyLeaf, describeLeaf, fieldsOf, isBuiltIn, parseScalar, scalarText } from './leaves.js'
import { MAX_DEPTH, MAX_DIGITS } from './limits.js'
import { Part } from './part.js'
import { isLongText, Repeats } from './repeats.js'
import type { Classes } from '../types.js'

export interface CaptureOptions {
  /** Gives the tests for the keys of the objects that are stored in part. */
  readonly select?: ((root: object) => Map<object, KeyTest>) | undefined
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
  /** Those that are written in the shared table. */
  readonly shared: readonly Part[]
  /** How many holes the arrays have. */
  readonly holes: number
}

export function pathTo(part: Part): unknown[] {
  const path: unknown[] = []
  for (; part.depth > 0; part = part.holder!) path.unshift(part.key)
  return path
}

const holds = (held: unknown, value: unknown): boolean =>
  isObject(value) ? (held as Part)?.source === value && !isRef(value) : Object.is(held, value)

/** Whether an object that had nothing left out still holds just what it did. It does not see a new symbol key. */
function isIntact({ source, keys, values }: Part): boolean {
  let at = 0
  if (Array.isArray(source)) {
    while (at < values.length && holds(values[at], source[at]) && at in source) at++
    return at === values.length && at === source.length
  }
  for (const key in source)
    if (key !== keys[at] || !holds(values[at++], (source as Properties)[key])) return false
  return at === keys.length
}

/** Gives the function that captures a store, a snapshot or a plain value. It tracks nothing and runs no getter. */
export function capturer(root: unknown, options: CaptureOptions = {}): (isThorough?: boolean) => Capture {
  const { select, classes = {}, onUnstorable, onInstance } = options
  const listed = new Map(Object.entries(classes).map((entry) => [entry[1].prototype, entry]))
  const known = new WeakMap<object, Part>()
  const repeats = new Repeats()
  let round = 0
  let lastKeys: unknown[] = []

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
    const part = new Part(source, kind, isInstance, type)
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
    const description = kind ? undefined : describeLeaf(source)
    const text = kind || description ? undefined : scalarText(source)
    // A scalar is stored by its text if its class can read that back, and else by its fields.
    const isText =
      type &&
      text !== undefined &&
      (text === part.whole?.[0] ? part.keys.length === 0 : scalarText(parseScalar(type[1], text)) === text)
    if (kind) forEachEntry(source, add, !type)
    else if (part.isInstance && !isText) for (const [key, field] of fieldsOf(source)) add(field, key)
    const whole = Array.isArray(source)
      ? [source.length - gaps.length]
      : kind
        ? undefined
        : (description ?? [text])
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
    // Rows share one list of keys, and no list has spare room: the walk is as fast as its memory is small.
    part.keys = lastKeys = sameList(keys, lastKeys) ? lastKeys : keys
    part.values = values.slice()
    part.whole = whole
    part.gaps = gaps.length > 0 ? (gaps as number[]) : undefined
  }

  return (isThorough) => {
    const top = take(root)
    if (!isObject(top)) {
      const data = top === ABSENT ? undefined : top
      return { data: data as never, body: encodeBody(data, [], repeats), parts: [], shared: [], holes: 0 }
    }
    const tests = select?.((top as Part).source)
    const [parts, outdated]: Part[][] = [[], []]
    /** The parts that are in the shared table, or were, with the further holders that they had. */
    const slotted = new Map<Part, Part[] | undefined>()
    const longTexts: string[] = []
    let holes = 0
    round++

    function reach(part: Part, holder: Part | undefined, key: unknown): void {
      if (part.round === round) {
        if (!slotted.has(part)) slotted.set(part, undefined)
        return void (part.otherHolders ??= []).push(holder!)
      }
      // While it was out of the state, its children may have been built again elsewhere.
      if (part.round !== round - 1 || (part.otherHolders && part.holder !== holder)) part.copy = undefined
      part.depth = holder ? holder.depth + 1 : 0
      if (part.depth >= MAX_DEPTH && part.kind) throw tooDeep(MAX_DEPTH)
      if (part.slot >= 0 || part.otherHolders || startsOver(part)) slotted.set(part, part.otherHolders)
      part.otherHolders = undefined
      part.round = round
      part.holder = holder
      part.key = key
      parts.push(part)
    }

    function visit(held: unknown, holder: Part, key: unknown): void {
      if (isObject(held)) reach(held as Part, holder, key)
      else if (isLongText(held)) longTexts.push(held)
    }

    reach(top as Part, undefined, undefined)
    for (const part of parts) {
      const isSelected = tests?.get(part.source)
      if (isSelected || isThorough || !part.isRegular || !isIntact(part)) list(part, isSelected)
      if (part.isInstance && !part.type) onInstance?.(part)
      if (!part.copy) outdated.push(part)
      const { kind, keys, values } = part
      if (kind === 'array') holes += Math.max(0, (part.whole![0] as number) - keys.length)
      for (let at = 0; at < keys.length; at++) {
        if (kind === 'map') visit(keys[at], part, keys[at])
        visit(values[at], part, keys[at])
      }
    }
    repeats.update(longTexts)
    const shared = build(outdated, slotted, repeats)
    return { data: parts[0].copy!, body: encodeBody(top, shared, repeats), parts, shared, holes }
  }
}

/** Some engines parse JSON by recursion, so the text goes on in the shared table every hundred levels. */
const startsOver = ({ depth }: Part): boolean => depth % 100 === 99

const copyOf = (value: unknown): unknown => (isObject(value) ? (value as Part).copy : value)

/** Makes the copies and texts of the outdated parts, and of all that holds them. Returns the shared table. */
function build(outdated: Part[], slotted: Map<Part, Part[] | undefined>, repeats: Repeats): Part[] {
  const shared: Part[] = []
  const outdate = (part: Part | undefined): void => {
    if (part?.copy) outdated[outdated.push(part) - 1].copy = undefined
  }
  const moved = [...slotted].filter(([part, former]) => {
    const { slot, otherHolders } = part
    part.slot = otherHolders || startsOver(part) ? shared.push(part) - 1 : -1
    // An object that gains or loses a place counts as changed in all of them.
    return slot !== part.slot || !sameList(otherHolders ?? [], former ?? [])
  })
  for (const [part] of moved) outdate(part)
  for (const { holder, otherHolders } of outdated) {
    outdate(holder)
    otherHolders?.forEach(outdate)
  }
  for (const part of outdated) {
    const { source, kind, type } = part
    const keepsClass = type || (isPlainObject(source) && !Object.getPrototypeOf(source))
    const base = kind === 'array' ? Array.prototype : Object.prototype
    part.copy = kind ? emptyLike(source, keepsClass ? undefined : base) : copyLeaf(source)
  }
  for (const part of outdated.sort((a, b) => b.depth - a.depth)) {
    const { copy, kind, keys, values } = part
    part.text = encodePart(part, repeats)
    if (kind === 'array' && part.isRegular)
      for (const value of values) (copy as unknown[]).push(copyOf(value))
    else if (isMap(copy) || isSet(copy))
      keys.forEach((key, at) => append(copy, copyOf(key), copyOf(values[at])))
    else if (kind) keys.forEach((key, at) => ((copy as Properties)[key as string] = copyOf(values[at])))
    if (Array.isArray(copy)) copy.length = part.whole![0] as number
  }
  return shared
}

export const capture = (root: unknown, options?: CaptureOptions): Capture => capturer(root, options)()
