import { misuse } from '../errors/report.js'
import type { Ref } from '../types.js'
import { isObject } from './builtins.js'
import { forgetNode } from '../node/node.js'

type ToSnapshot = (value: never) => unknown

const refs = new WeakMap<object, ToSnapshot | undefined>()

/**
 * Marks an object or function as opaque: it is never proxied, walked, frozen, copied or stored. Replacing it
 * notifies readers, and changing its inside does not. With `toSnapshot`, snapshots show that function's
 * result in its place.
 *
 * @example
 * state.editor = ref(new Editor(), (editor) => editor.getText())
 */
export function ref<T extends object, Shown>(value: T, toSnapshot: (value: T) => Shown): Ref<T, Shown>
export function ref<T extends object>(value: T): Ref<T>
export function ref(value: object, toSnapshot?: ToSnapshot): object {
  if (Object(value) !== value) throw misuse('notReferable', value)
  // `list.map(ref)` passes an index.
  refs.set(value, typeof toSnapshot === 'function' ? toSnapshot : refs.get(value))
  forgetNode(value)
  return value
}

export const isRef = (value: object): boolean => refs.has(value)

/** The function that gives a ref's stand-in for snapshots. */
export const toSnapshotOf = (value: unknown): ToSnapshot | undefined =>
  isObject(value) || typeof value === 'function' ? refs.get(value) : undefined
