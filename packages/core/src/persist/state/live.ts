import { describePath } from '../../errors/describe.js'
import { isScalar } from '../../data/kinds.js'
import { apply } from './apply.js'
import { capturer, pathTo, type Capture, type CaptureOptions } from '../format/capture.js'
import type { Part } from '../format/part.js'
import { refuse, unlistedClass } from '../errors.js'
import { describeLeaf } from '../format/leaves.js'
import type { Renames } from '../tabs/renames.js'

export interface Reading extends Capture {
  /** The first thing that would not load as it is now. */
  readonly problem: Error | undefined
}

/** The stored part of a store, read and written as data. */
export interface LiveState {
  readonly store: object
  /** What the store held when it was handed over. */
  readonly defaults: Reading
  read(): Reading
  write(current: Reading, data: object, renames: Renames): void
  /** Gives the test for whether an array of a reading is a default one that was changed, not replaced. */
  sameArrayTest(current: Reading): (preset: object, array: object) => boolean
  /** From now on, a copy stands in for the store, so that a save under way neither reads nor writes it. */
  letGo(): void
}

/** It takes time to look for new keys that are symbols, so that is done only once `hasSymbolKeys()`. */
export function createLiveState(
  store: object,
  options: CaptureOptions,
  hasSymbolKeys: () => boolean,
): LiveState {
  /** The class of each instance in the defaults, by path. Loading gives these back. */
  const heldClasses = new Map<string, unknown>()
  let isFirst = true
  let problem: Error | undefined

  function onInstance(part: Part): void {
    if (problem && !isFirst) return
    const { source, kind } = part
    const [path, prototype] = [pathTo(part), Object.getPrototypeOf(source)]
    if (isFirst && (kind || (isScalar(source) && !describeLeaf(source))))
      heldClasses.set(describePath(path), prototype)
    if (heldClasses.get(describePath(path)) !== prototype) problem = unlistedClass(path, source)
  }

  const capture = capturer(store, { ...options, onInstance, onUnstorable: (error) => (problem ??= error) })
  let read = (): Reading => {
    problem = undefined
    return { ...capture(hasSymbolKeys()), problem }
  }
  let write = apply
  const defaults = read()
  const arraysOf = ({ parts }: Capture): Map<unknown, object> =>
    new Map(parts.filter((part) => part.kind === 'array').map((part) => [part.copy, part.source]))
  const firstArrays = arraysOf(defaults)
  isFirst = false

  return {
    store,
    defaults,
    read: () => read(),
    write: (current, data, renames) => write(current, data, renames),
    sameArrayTest(current: Reading) {
      const arrays = arraysOf(current)
      return (preset: object, array: object) => firstArrays.get(preset) === arrays.get(array)
    },
    letGo(): void {
      const standIn = (data: object): void => void (read = () => ({ ...capturer(data, options)(), problem }))
      write = (_, data) => standIn(data)
      try {
        const last = read()
        read = () => last
      } catch (error) {
        read = () => refuse(error as Error)
      }
    },
  }
}
