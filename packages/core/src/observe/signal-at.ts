import type { Signal } from '@preact/signals-core'
import { splitPath } from '../arguments.js'
import { misuse } from '../errors/report.js'
import { mapKey } from '../data/entries.js'
import { rawValue, requireNode, storeNode } from '../node/identity.js'
import { hasOwn, isMap, isObject, last, type Properties } from '../data/builtins.js'
import { instrumented } from '../proxy/methods.js'
import { asPlainSignal, TrackedComputed } from '../signals/signals.js'
import { untracked } from '../signals/trackers.js'
import type { Path, PathValue } from '../types.js'

/** Asks the raw object, so that the question is not tracked. */
const isStoreMap = (value: unknown): value is Map<unknown, unknown> => isMap(rawValue(value))

/** Calls a Map's built-in method, as a store has it, even if a property of the user's hides it. */
function callMap(map: object, name: 'has' | 'get' | 'set', ...args: unknown[]): unknown {
  const method =
    hasOwn(map, name) && storeNode(map)
      ? instrumented(Object.getPrototypeOf(map)[name])
      : Reflect.get(map, name)
  return method.apply(map, args)
}

const keyIn = (map: Map<unknown, unknown>, step: unknown): unknown =>
  mapKey(map, step, (_, key) => callMap(map, 'has', key) === true)

function childAt(parent: unknown, key: unknown): unknown {
  if (isStoreMap(parent)) return callMap(parent, 'get', keyIn(parent, key))
  return (parent as Properties | undefined)?.[key as PropertyKey]
}

function writeAt(store: object, keys: readonly unknown[], value: unknown): void {
  let parent = store
  for (let depth = 1; depth < keys.length; depth++) {
    const child = childAt(parent, keys[depth - 1])
    if (!isObject(child)) throw misuse('missingParent', keys, depth)
    parent = child
  }
  if (isStoreMap(parent)) callMap(parent, 'set', keyIn(parent, last(keys)), value)
  else (parent as Properties)[last(keys) as PropertyKey] = value
}

class PathSignal extends TrackedComputed<unknown> {
  readonly #write: (value: unknown) => void

  constructor(store: object, keys: readonly unknown[]) {
    super(() => keys.reduce(childAt, store))
    this.#write = (value) => untracked(() => writeAt(store, keys, value))
  }

  override get value(): unknown {
    return super.value
  }

  override set value(value: unknown) {
    this.#write(value)
  }
}

/**
 * A writable signal for a path. It follows the path when a parent is replaced, and reads `undefined` while one
 * is missing.
 *
 * @example
 * const name = signalAt(state, 'user.name')
 * name.value = 'Ada'
 */
export function signalAt<T extends object, const P extends Path<T>>(
  store: T,
  path: P,
): Signal<PathValue<T, P>>
export function signalAt(store: object, path: string | readonly unknown[]): Signal<unknown> {
  requireNode('signalAt', store)
  const keys: unknown[] =
    typeof path === 'string' ? splitPath('signalAt', path) : Array.isArray(path) ? [...path] : []
  if (keys.length === 0 || keys.includes('__proto__')) {
    throw misuse('badOption', 'signalAt', 'path')
  }
  return asPlainSignal(new PathSignal(store, keys))
}
