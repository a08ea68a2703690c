// Turns parsed JSON into data, in place and without recursion. The two formats name their types alike. Format 2
// nests its values, and format 1, which is devalue's, has them all in one table and refers to them by index.

import { hasOwn, isObject, isPlainObject, type Properties } from '../../data/builtins.js'
import { isScalar } from '../../data/kinds.js'
import { damaged, isOwnError, tooDeep, unknownClass, unstorableKey } from '../errors.js'
import type { CodecOptions } from '../types.js'
import { CLASS_TAG } from './encode.js'
import { isArrayBuffer, isViewType, makeLeaf, parseScalar, restoreScalar } from './leaves.js'
import { checkHoles, checkLength, isCount, MAX_DEPTH, MAX_DIGITS } from './limits.js'
import { isLongText } from './repeats.js'

/** Format 1 gives them the indices -1, -2 and so on. */
const CONSTANTS: Properties = { undefined, hole: undefined, NaN, Infinity, '-Infinity': -Infinity, '-0': -0 }
const CONSTANTS_BY_INDEX = new Map(Object.values(CONSTANTS).map((value, at) => [-1 - at, value]))
const HOLE = -2
/** Format 1's tag for an array that is given by its indices. */
const SPARSE = -7
/** A tag may be read for another, as a Date is for its subclass. Many more can only be a circle. */
const MAX_OPEN_TAGS = 8

function check(isValid: unknown, what: string): asserts isValid {
  if (!isValid) throw new Error(`${what} is not valid`)
}

function checkKey(key: unknown): string {
  if (key === '__proto__') throw unstorableKey([key])
  return key as string
}

/** The parsed fields of a document that hold its data. */
export interface Encoded {
  /** 0 for plain JSON. */
  readonly format: number
  readonly root: unknown
  readonly table?: readonly unknown[] | undefined
  readonly texts?: Properties | undefined
}

export function decode({ format, root, table = [], texts = {} }: Encoded, options: CodecOptions): unknown {
  const { classes = {} } = options
  const made = new Map<number, unknown>()
  const scalars: [fields: object, model: object][] = []
  /** The next level: the containers to be filled in place, and the functions that fill the others. */
  let unfilled: (object | (() => void))[] = []
  let openTags = 0
  let holes = 0
  let copied = 0

  /** A reference takes a few characters, so what is copied for each one counts towards the text's length. */
  function countCopy(size: number): void {
    copied += size
    checkLength(copied, options)
  }

  function fromTable(index: unknown): unknown {
    check(isCount(index) && index < table.length, 'a reference')
    const json = table[index]
    if (!isObject(json)) return json
    if (!made.has(index)) made.set(index, make(json))
    const value = made.get(index)
    // A save writes its digits at each place.
    const digits = typeof value === 'bigint' && (json as unknown[])[1]
    if (isLongText(digits)) countCopy(digits.length)
    return value
  }

  function read(json: unknown): unknown {
    if (format !== 1) return isObject(json) ? make(json) : json
    return CONSTANTS_BY_INDEX.has(json as number) ? CONSTANTS_BY_INDEX.get(json as number) : fromTable(json)
  }

  /** The type that an array's first item names, if it is a tag. */
  function typeNamedBy(first: unknown): string | undefined {
    if (format === 1) return first === SPARSE ? 'Sparse' : typeof first === 'string' ? first : undefined
    return format === 2 && typeof first === 'string' && first[0] === '$' ? first.slice(1) : undefined
  }

  function make(json: object): unknown {
    const type = Array.isArray(json) ? typeNamedBy(json[0]) : undefined
    if (type === undefined) return fillLater(json)
    check(++openTags <= MAX_OPEN_TAGS, 'a reference')
    const value = makeTagged(type, (json as unknown[]).slice(1))
    openTags--
    return value
  }

  function fillLater(container: object, fill?: () => void): object {
    unfilled.push(fill ?? container)
    return container
  }

  /** `list` has keys and values in turn. */
  function withPairs<T extends object>(
    container: T,
    list: unknown[],
    put: (container: T, key: unknown, value: unknown) => unknown,
  ): object {
    return fillLater(container, () => {
      for (let at = 0; at < list.length; at += 2) put(container, list[at], read(list[at + 1]))
    })
  }

  function makeTagged(type: string, details: unknown[]): unknown {
    const [detail] = details
    switch (type) {
      case '':
        return fromTable(detail)
      case 'text':
        check(isCount(detail) && typeof texts[detail] === 'string', 'a reference')
        return texts[detail]
      case 'BigInt':
        check(typeof detail === 'string', 'a BigInt')
        check(detail.length <= MAX_DIGITS, `a BigInt of more than ${MAX_DIGITS} digits`)
        return BigInt(detail)
      case 'Array':
        return fillLater(details)
      case 'Sparse':
        return makeSparse(detail, details.slice(1))
      case 'Set': {
        const set = new Set()
        return fillLater(set, () => details.forEach((member) => set.add(read(member))))
      }
      case 'Map':
        return withPairs(new Map(), details, (map, key, value) => map.set(read(key), value))
      case 'null':
        return withPairs(
          Object.create(null),
          details,
          (record, key, value) => (record[checkKey(key)] = value),
        )
      case 'Object':
        return makeBoxed(read(detail))
    }
    if (hasOwn(CONSTANTS, type)) return CONSTANTS[type]
    if (format === 1 && isViewType(type)) return makeView(type, read(detail), details.slice(1))
    if (!type.startsWith(CLASS_TAG)) return makeLeaf([type, ...details])
    const [base, fields] = details.slice(0, 2).map(read)
    return makeInstance(decodeURIComponent(type.slice(CLASS_TAG.length)), base, fields)
  }

  function makeSparse(length: unknown, pairs: unknown[]): object {
    check(isCount(length), "an array's length")
    holes += Math.max(0, length - pairs.length / 2)
    checkHoles(holes, options)
    return withPairs(new Array<unknown>(length), pairs, (array, index, item) => {
      check(isCount(index) && index < length, 'an index')
      array[index] = item
    })
  }

  function makeBoxed(primitive: unknown): object {
    if (typeof primitive === 'string') countCopy(primitive.length)
    return makeLeaf(['Object', primitive])
  }

  function makeView(type: string, buffer: unknown, range: unknown[]): object {
    check(isArrayBuffer(buffer), `the buffer of a ${type}`)
    const view = makeLeaf([type, buffer, ...range]) as ArrayBufferView
    countCopy(view.byteLength)
    return view
  }

  function makeInstance(name: string, base: unknown, fields: unknown): unknown {
    if (!hasOwn(classes, name)) throw unknownClass(name)
    const type = classes[name]
    check(fields === undefined || isPlainObject(fields), 'an instance')
    if (!isObject(base)) {
      check(isScalar(Object.create(type.prototype)), 'an instance')
      countCopy(String(base).length)
      const scalar = parseScalar(type, base)
      check(isObject(scalar), 'an instance')
      return scalar
    }
    // The first release wrote the items of a subclass of Array among its fields.
    if (isPlainObject(base) && type.prototype instanceof Array) return makeInstance(name, [], base)
    check(isPlainObject(base) || type.prototype instanceof base.constructor, 'an instance')
    if (fields) {
      countCopy(Object.keys(fields).length)
      fillLater(base, () => Object.assign(base, fields))
    }
    Object.setPrototypeOf(base, type.prototype)
    // Every date and decimal class can read this text.
    const model = !fields && isScalar(base) && parseScalar(type, '2000')
    if (model) scalars.push([base, model])
    return base
  }

  function fillRecord(record: Properties): void {
    for (const key of Object.keys(record)) {
      const json = record[checkKey(key)]
      if (format === 1 || isObject(json)) record[key] = read(json)
    }
  }

  function fillArray(array: unknown[]): void {
    array.forEach((json, at) => {
      if (format === 1 && json === HOLE) Reflect.deleteProperty(array, at)
      else array[at] = read(json)
    })
  }

  try {
    const data = read(root)
    for (let depth = 0; unfilled.length > 0; depth++) {
      if (depth === MAX_DEPTH) throw tooDeep(MAX_DEPTH)
      const level = unfilled
      unfilled = []
      for (const next of level) {
        if (typeof next === 'function') next()
        else if (Array.isArray(next)) fillArray(next)
        else fillRecord(next as Properties)
      }
    }
    for (const [fields, model] of scalars) restoreScalar(fields, model)
    return data
  } catch (cause) {
    throw isOwnError(cause) ? cause : damaged(cause)
  }
}
