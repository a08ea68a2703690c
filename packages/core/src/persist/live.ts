import { describePath } from '../errors/describe.js'
import { toRaw } from '../index.js'
import { apply } from './apply.js'
import { capture, type Capture, type CaptureOptions } from './capture.js'
import { removedDefaults } from './defaults.js'
import type { RemovedPath } from './document.js'
import { unlistedClass } from './errors.js'
import { invert } from './pairing.js'

export interface Reading extends Capture {
  /** The first thing that would not load as it is now. */
  readonly problem: Error | undefined
}

/** The stored part of a store, read and written as data. */
export class LiveState {
  /** The data that the store had when it was handed over. */
  readonly defaults: object
  readonly #store: object
  readonly #options: CaptureOptions
  /** The class of each instance in the defaults, by path. Loading fills these in place. */
  readonly #heldClasses = new Map<string, unknown>()
  /** The copy in `defaults` of each of the store's first arrays. */
  readonly #firstArrays = new WeakMap<object, object>()
  /** Stands in for the store once it is let go, so that a save under way neither reads nor writes it. */
  #last: (() => Reading) | undefined

  constructor(store: object, options: CaptureOptions) {
    this.#store = store
    this.#options = options
    const { data, copies } = capture(store, {
      ...options,
      onInstance: (path, instance) => this.#heldClasses.set(describePath(path), instance.constructor),
    })
    this.defaults = data
    for (const [raw, copy] of copies) if (Array.isArray(raw)) this.#firstArrays.set(raw, copy)
  }

  read(): Reading {
    if (this.#last) return this.#last()
    let problem: Error | undefined
    const reading = capture(this.#store, {
      ...this.#options,
      onUnstorable: (error) => (problem ??= error),
      onInstance: (path, instance) => {
        if (problem || this.#heldClasses.get(describePath(path)) === instance.constructor) return
        problem = unlistedClass(path, instance)
      },
    })
    return { ...reading, problem }
  }

  write(current: Reading, data: object): void {
    if (this.#last) this.#last = () => ({ ...current, data })
    else apply(current, data)
  }

  /** Gives the test for whether an array of a reading is a default one that was changed, not replaced. */
  sameArrayTest({ copies }: Reading): (preset: object, array: object) => boolean {
    let sources: Map<object, object> | undefined
    return (preset, array) => this.#firstArrays.get((sources ??= invert(copies)).get(array)!) === preset
  }

  removedFrom(data: object): RemovedPath[] {
    return removedDefaults(this.defaults, data, toRaw(this.#store))
  }

  letGo(): void {
    try {
      const reading = this.read()
      this.#last = () => reading
    } catch (error) {
      this.#last = () => {
        throw error
      }
    }
  }
}
