import { describePath } from '../../errors/describe.js'
import { isScalar } from '../../data/kinds.js'
import { readBeneath, writeBeneath } from '../../data/overlays.js'
import { apply } from './apply.js'
import { capture, capturer, type Capture, type CaptureOptions } from '../format/capture.js'
import { pathTo, type Part } from '../format/part.js'
import { unlistedClass } from '../errors.js'
import { describeLeaf } from '../format/leaves.js'
import type { Renames } from '../tabs/renames.js'

export interface Reading extends Capture {
  /** The first thing that would not load as it is now. */
  readonly problem: Error | undefined
}

/** The stored part of a store, read and written as data, without an outbox's pending mutations. */
export interface LiveState {
  readonly store: object
  /** What the store held when it was handed over. */
  readonly defaults: Reading
  read(): Reading
  write(current: Reading, data: object, renames: Renames): void
  /** Gives the test for whether an array of a reading is a default one that was changed, not replaced. */
  sameArrayTest(current: Reading): (preset: object, array: object) => boolean
  /** From now on, a copy stands in for the store, so that a save under way neither reads nor writes it. */
  detach(): void
}

/** It takes time to look for new keys that are symbols, so that is done only once `hasSymbolKeys()`. */
export function createLiveState(
  store: object,
  options: CaptureOptions,
  hasSymbolKeys: () => boolean,
): LiveState {
  /** The class of each instance in the defaults, by path. Loading gives these back. */
  const defaultClasses = new Map<string, unknown>()
  let isReadingDefaults = true
  let problem: Error | undefined
  /** Once the store is detached: what stands in for it, or why it could not be read. */
  let standIn: Reading | { readonly error: unknown } | undefined

  function onInstance(part: Part): void {
    if (problem && !isReadingDefaults) return
    const { source, kind } = part
    const path = pathTo(part)
    const prototype: unknown = Object.getPrototypeOf(source)
    if (isReadingDefaults && (kind || (isScalar(source) && !describeLeaf(source))))
      defaultClasses.set(describePath(path), prototype)
    if (defaultClasses.get(describePath(path)) !== prototype) problem = unlistedClass(path, source)
  }

  const captureStore = capturer(store, {
    ...options,
    onInstance,
    onUnstorable: (error) => (problem ??= error),
  })

  function read(): Reading {
    if (standIn && 'error' in standIn) throw standIn.error
    if (standIn) return standIn
    problem = undefined
    const captured = readBeneath(() => captureStore(hasSymbolKeys()))
    return { ...captured, problem }
  }

  const defaults = read()
  const defaultArrays = arraysOf(defaults)
  isReadingDefaults = false

  return {
    store,
    defaults,
    read,
    write(current, data, renames) {
      if (standIn) standIn = { ...capture(data, options), problem }
      else writeBeneath(() => apply(current, data, renames))
    },
    sameArrayTest(current) {
      const arrays = arraysOf(current)
      return (preset, array) => defaultArrays.get(preset) === arrays.get(array)
    },
    detach() {
      try {
        standIn = read()
      } catch (error) {
        standIn = { error }
      }
    },
  }
}

/** The store's arrays, by their copies. */
const arraysOf = ({ parts }: Capture): Map<unknown, object> =>
  new Map(parts.filter((part) => part.kind === 'array').map((part) => [part.copy, part.source]))
