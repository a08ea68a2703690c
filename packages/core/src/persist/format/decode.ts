// Turns parsed JSON into data, in place and without recursion. The two formats name their types alike. Format 2
// nests its values, and format 1, which is devalue's, has them all in one table and refers to them by index.

import { hasOwn, isObject, isPlainObject, type Properties } from '../../data/builtins.js'
import { isScalar } from '../../data/kinds.js'
import { append } from './data.js'
import { CLASS_TAG } from './encode.js'
import { damaged, isFault, tooDeep, unknownClass, unstorableKey } from '../errors.js'
import { makeLeaf, parseScalar, restoreScalar } from './leaves.js'
import { checkHoles, checkLength, isCount, MAX_DEPTH, MAX_DIGITS } from './limits.js'
import type { CodecOptions } from '../types.js'

/** Format 1 gives them the indices -1, -2 and so on. The second stands for a hole. */
const CONSTANTS = { undefined, hole: undefined, NaN, Infinity, '-Infinity': -Infinity, '-0': -0 }
const BY_INDEX = Object.values(CONSTANTS)
const [HOLE, SPARSE] = [-2, -7]

function check(isValid: unknown, what: string): asserts isValid {
  if (!isValid) throw new Error(`${what} is not valid`)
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
  /** The containers of the next level. Those that are not filled in place come with their filling. */
  let unfilled: (object | (() => void))[] = []
  let wrappers = 0
  let holes = 0
  /** Views can share one buffer in a text, and each gets a copy in a store. */
  let bytes = 0

  function fromTable(index: unknown): unknown {
    check(isCount(index) && index < table.length, 'a reference')
    const json = table[index]
    if (!isObject(json)) return json
    if (!made.has(index)) made.set(index, make(json))
    return made.get(index)
  }

  function read(json: unknown): unknown {
    if (format !== 1) return isObject(json) ? make(json) : json
    return typeof json === 'number' && json < 0 && (~json) in BY_INDEX ? BY_INDEX[~json] : fromTable(json)
  }

  function make(json: object): unknown {
    const first: unknown = format > 0 && Array.isArray(json) && json[0]
    const isTagged =
      typeof first === 'string' ? format === 1 || first[0] === '$' : format === 1 && first === SPARSE
    if (!isTagged) return unfilled[unfilled.push(json) - 1]
    check(++wrappers < 9, 'a reference')
    const value = makeTagged(
      first === SPARSE ? 'Sparse' : (first as string).slice(format - 1),
      (json as unknown[]).slice(1),
    )
    wrappers--
    return value
  }

  function withPairs(
    container: object,
    list: unknown[],
    put: (key: unknown, value: unknown) => void,
  ): object {
    unfilled.push(() => list.forEach((key, at) => at % 2 || put(key, read(list[at + 1]))))
    return container
  }

  function makeTagged(type: string, details: unknown[]): unknown {
    const [detail, ...rest] = details
    if (type === '') return fromTable(detail)
    if (type === 'text') {
      check(isCount(detail) && typeof texts[detail] === 'string', 'a reference')
      return texts[detail]
    }
    if (hasOwn(CONSTANTS, type)) return (CONSTANTS as Properties)[type]
    if (type.startsWith(CLASS_TAG))
      return makeInstance(decodeURIComponent(type.slice(CLASS_TAG.length)), read(detail), rest.map(read)[0])
    if (type === 'Array') return unfilled[unfilled.push(details) - 1]
    if (type === 'BigInt') {
      check(
        typeof detail === 'string' && detail.length <= MAX_DIGITS,
        `a BigInt of more than ${MAX_DIGITS} digits`,
      )
      return BigInt(detail)
    }
    if (type === 'Set') {
      const set = new Set()
      unfilled.push(() => details.forEach((member) => set.add(read(member))))
      return set
    }
    if (type === 'Map' || type === 'null') {
      const container = type === 'Map' ? new Map() : Object.create(null)
      return withPairs(container, details, (key, value) =>
        append(container, type === 'Map' ? read(key) : checkKey(key), value),
      )
    }
    if (type === 'Sparse') {
      check(isCount(detail), "an array's length")
      holes += Math.max(0, detail - rest.length / 2)
      checkHoles(holes, options)
      const array = new Array<unknown>(detail)
      return withPairs(array, rest, (index, item) => {
        check(isCount(index) && index < detail, 'an index')
        array[index] = item
      })
    }
    const isReference = type === 'Object' || (format === 1 && /Array$|View$/.test(type))
    const leaf = makeLeaf([type, isReference ? read(detail) : detail, ...rest])
    if (isReference) bytes += (leaf as ArrayBufferView).byteLength ?? (leaf as string[]).length ?? 0
    checkLength(bytes, options)
    return leaf
  }

  function makeInstance(name: string, base: unknown, fields: unknown): unknown {
    if (!hasOwn(classes, name)) throw unknownClass(name)
    const type = classes[name]
    // The first release wrote the items of a subclass of Array among its fields.
    if (isPlainObject(base) && type.prototype instanceof Array) return makeInstance(name, [], base)
    const isText = !isObject(base) && isScalar(Object.create(type.prototype))
    const instance = isText ? parseScalar(type, base) : base
    const fits = isText || isPlainObject(base) || type.prototype instanceof Object(base).constructor
    check(isObject(instance) && fits && (fields === undefined || isPlainObject(fields)), 'an instance')
    if (isText) return instance
    if (fields) unfilled.push(() => Object.assign(instance, fields))
    Object.setPrototypeOf(instance, type.prototype)
    // Every date and decimal class can read this text.
    const model = !fields && isScalar(instance) && parseScalar(type, '2000')
    if (model) scalars.push([instance, model])
    return instance
  }

  function checkKey(key: unknown): unknown {
    if (key === '__proto__') throw unstorableKey([key])
    return key
  }

  function fill(container: object): object {
    const entries = container as Properties
    if (!Array.isArray(container))
      for (const key of Object.keys(container)) {
        const json = entries[checkKey(key) as string]
        if (format === 1 || isObject(json)) entries[key] = read(json)
      }
    else
      container.forEach((item, at) =>
        format === 1 && item === HOLE ? delete entries[at] : (entries[at] = read(item)),
      )
    return container
  }

  try {
    const data = read(root)
    for (let depth = 0; unfilled.length > 0; depth++) {
      if (depth === MAX_DEPTH) throw tooDeep(MAX_DEPTH)
      const level = unfilled
      unfilled = []
      for (const next of level) void (typeof next === 'function' ? next() : fill(next))
    }
    for (const [fields, model] of scalars) restoreScalar(fields, model)
    return data
  } catch (cause) {
    throw isFault(cause) ? cause : damaged(cause)
  }
}
