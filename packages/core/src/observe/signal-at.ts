import type { Signal } from '@preact/signals-core'
import { splitPath } from '../arguments.js'
import { misuse } from '../errors/report.js'
import { mapKey } from '../data/entries.js'
import { comparable, fromComparable } from '../signals/cells.js'
import { requireNode } from '../node/identity.js'
import { isObject, type Properties } from '../data/builtins.js'
import { TrackedComputed } from '../signals/signals.js'
import { untracked } from '../signals/trackers.js'
import type { Path, PathValue } from '../types.js'

function childAt(parent: unknown, step: unknown): unknown {
  if (parent instanceof Map) return parent.get(mapKey(parent, step))
  return (parent as Properties | undefined)?.[step as PropertyKey]
}

function writeAt(store: object, steps: readonly unknown[], value: unknown): void {
  let parent = store
  for (let depth = 1; depth < steps.length; depth++) {
    const child = childAt(parent, steps[depth - 1])
    if (!isObject(child)) throw misuse('missingParent', steps, depth)
    parent = child
  }
  if (parent instanceof Map) parent.set(mapKey(parent, steps.at(-1)), value)
  else (parent as Properties)[steps.at(-1) as PropertyKey] = value
}

class PathSignal extends TrackedComputed<unknown> {
  readonly #write: (value: unknown) => void

  constructor(store: object, steps: readonly unknown[]) {
    super(() => comparable(steps.reduce(childAt, store)))
    this.#write = (value) => untracked(() => writeAt(store, steps, value))
  }

  override get value(): unknown {
    return fromComparable(super.value)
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
  const steps: unknown[] =
    typeof path === 'string' ? splitPath('signalAt', path) : Array.isArray(path) ? [...path] : []
  if (steps.length === 0 || steps.includes('__proto__')) {
    throw misuse(
      'badOption',
      'signalAt',
      'its path',
      "like 'user.name' or ['user', 'name'], with no __proto__ in it",
    )
  }
  return new PathSignal(store, steps)
}
