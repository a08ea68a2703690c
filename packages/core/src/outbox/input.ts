// A mutation's input is data that could be stored, and every callback gets a copy of its own.

import { isMap, isObject, isPromise } from '../data/builtins.js'
import { forEachEntry } from '../data/entries.js'
import { kindOf } from '../data/kinds.js'
import { isRef } from '../data/ref.js'
import { misuse } from '../errors/report.js'
import { rawValue } from '../node/identity.js'
import { capture } from '../persist/format/capture.js'
import { deserialize, serialize } from '../persist/format/codec.js'
import { pathTo } from '../persist/format/part.js'
import type { Classes } from '../persist/types.js'

/** Visits all the values in some data, and all the keys. */
export function forEachValue(data: unknown, visit: (value: unknown, path: readonly unknown[]) => void): void {
  const seen = new Set<object>()
  const pending: [value: unknown, path: unknown[]][] = [[data, []]]
  for (const [given, path] of pending) {
    const value = rawValue(given)
    visit(value, path)
    if (!isObject(value) || !kindOf(value) || seen.has(value)) continue
    seen.add(value)
    forEachEntry(value, (entry, key) => {
      if (isMap(value) || typeof key === 'string') pending.push([key, path])
      pending.push([entry, [...path, key]])
    })
  }
}

/** An input as it would come back from a storage. Throws if anything would be missing from it. */
export function storableCopy(name: string, input: unknown, classes: Classes | undefined): unknown {
  const refuse = (path: readonly unknown[], value: unknown): never => {
    throw misuse('unstorableInput', name, path, value)
  }
  // A store's state is saved without these, in silence.
  forEachValue(input, (value, path) => {
    if (typeof value === 'function' || isPromise(value) || (isObject(value) && isRef(value)))
      refuse(path, value)
  })
  capture(input, { classes, onInstance: (part) => refuse(pathTo(part), part.source) })
  return deserialize(serialize(input, { classes }), { classes })
}
