// The monitor holds JSON. A state that JSON cannot hold is shown in a readable form, and carries its exact
// form as text, so that an exported history can be imported without loss.

import { hasOwn, isDate, isMap, isObject, isSet } from '../data/builtins.js'
import { hasHoles } from '../data/items.js'
import { describePath } from '../errors/describe.js'
import { capture } from '../persist/format/capture.js'
import { deserialize } from '../persist/format/codec.js'
import { isContainer, isRecord } from '../persist/format/data.js'
import { writeDocument } from '../persist/format/document.js'

const EXACT_KEY = '$frond'
/** The extension converts states by recursion, as this does. */
const LEVELS_SHOWN = 100

function describeLeaf(leaf: object): string {
  if (isDate(leaf)) return leaf.toJSON() ?? 'Invalid Date'
  return 'byteLength' in leaf ? `${leaf.constructor.name} (${leaf.byteLength} bytes)` : String(leaf)
}

function toJson(data: unknown): { json: unknown; isExact: boolean } {
  const places = new Map<object, readonly unknown[]>()
  let isExact = true

  const inexact = <T>(json: T): T => {
    isExact = false
    return json
  }

  function convert(value: unknown, path: readonly unknown[]): unknown {
    if (value === undefined) return inexact(undefined)
    if (typeof value === 'bigint') return inexact(`${value}n`)
    if (Object.is(value, -0)) return inexact(0)
    if (typeof value === 'number' && !Number.isFinite(value)) return inexact(String(value))
    if (!isObject(value)) return value
    if (!isContainer(value)) return inexact(describeLeaf(value))
    if (path.length > LEVELS_SHOWN) return inexact('(nested too deep to show)')
    if (places.has(value)) return inexact(`(same as ${describePath(places.get(value)!)})`)
    places.set(value, path)

    const items = (list: Iterable<unknown>): unknown[] =>
      Array.from(list, (item, index) => convert(item, [...path, index]))
    const fields = (entries: [unknown, unknown][]): object =>
      Object.fromEntries(entries.map(([key, item]) => [key, convert(item, [...path, key])]))

    if (Array.isArray(value)) return hasHoles(value) ? inexact(fields(Object.entries(value))) : items(value)
    if (isSet(value)) return inexact(items(value))
    if (!isMap(value)) return fields(Object.entries(value))
    return inexact([...value.keys()].some(isObject) ? items(value) : fields([...value]))
  }

  const json = convert(data, [])
  return { json, isExact }
}

/** A value as JSON, for reading only. */
export const display = (value: unknown): unknown => toJson(capture(value).data).json

/** A store's state as JSON, from which `fromMonitor` gives its data back. */
export function toMonitor(store: object): unknown {
  const captured = capture(store)
  const { data } = captured
  const { json, isExact } = toJson(data)
  if (isExact && !hasOwn(data, EXACT_KEY)) return json
  return {
    ...(isRecord(json) ? json : { items: json }),
    [EXACT_KEY]: writeDocument({ version: 0 }, captured),
  }
}

export function fromMonitor(state: unknown): unknown {
  const exact = isRecord(state) ? state[EXACT_KEY] : undefined
  return deserialize(typeof exact === 'string' ? exact : JSON.stringify(state))
}
