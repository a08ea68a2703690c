import { misuse } from '../errors/report.js'
import type { Ref } from '../types.js'
import { isReference } from './builtins.js'
import { rawStamp } from './stamps.js'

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
  if (!isReference(value)) throw misuse('notReferable', value)
  // `list.map(ref)` passes an index.
  refs.set(value, typeof toSnapshot === 'function' ? toSnapshot : refs.get(value))
  // Its store, if someone holds that, goes on working.
  if (rawStamp.get(value)) rawStamp.set(value, undefined)
  return value
}

export const isRef = (value: object): boolean => refs.has(value)

/** The function that gives what snapshots show for a ref. */
export const toSnapshotOf = (value: unknown): ToSnapshot | undefined => refs.get(value as object)
