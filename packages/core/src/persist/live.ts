import { isScalar, kindOf } from '../data/kinds.js'
import { describePath } from '../errors/describe.js'
import { apply } from './apply.js'
import { capture, type Capture, type CaptureOptions } from './capture.js'
import { fault, refuse } from './errors.js'

export interface Reading extends Capture {
  /** The first thing that would not load as it is now. */
  readonly problem?: Error | undefined
}

/** The stored part of a store, read and written as data. */
export interface LiveState {
  /** What the store held when it was handed over. */
  readonly defaults: Capture
  read(): Reading
  write(current: Reading, data: object): void
  /** From now on, a copy stands in for the store, so that a save under way neither reads nor writes it. */
  letGo(): void
}

export function createLiveState(store: object, options: CaptureOptions): LiveState {
  /** The class of each instance in the defaults, by path. Loading gives these back. */
  const heldClasses = new Map<string, unknown>()

  const live: LiveState = {
    defaults: capture(store, {
      ...options,
      onInstance(path, instance) {
        if (kindOf(instance) || isScalar(instance))
          heldClasses.set(describePath(path), Object.getPrototypeOf(instance))
      },
    }),
    read() {
      let problem: Error | undefined
      const current = capture(store, {
        ...options,
        onUnstorable: (error) => (problem ??= error),
        onInstance(path, instance) {
          if (heldClasses.get(describePath(path)) !== Object.getPrototypeOf(instance))
            problem ??= fault('unlistedClass', path, instance)
        },
      })
      return { ...current, problem }
    },
    write: apply,
    letGo() {
      live.write = (current, data) => (live.read = () => ({ ...current, data }))
      try {
        const last = live.read()
        live.read = () => last
      } catch (error) {
        live.read = () => refuse(error as Error)
      }
    },
  }
  return live
}
