import type { Signal } from '@preact/signals-core'
import { untracked } from '../signals/trackers.js'
import { explainLoop, recentWakesBy } from './loops.js'
import { describeSources, pathFinder } from './paths.js'
import { leavesOf, sourcesOf, sourcesReadBy, sourcesSoFar } from './sources.js'
import { noteWakes, wakesOf, wakeTime, type Wake, type Wakes } from './wakes.js'

/**
 * What `why` tells of one run.
 *
 * @example
 * why(stop, { onRun: ({ wokenBy }: Explanation) => console.log(wokenBy[0]?.path) })
 */
export interface Explanation {
  /** The name of the effect or the component. */
  readonly name: string | undefined
  /** The paths that it depends on, also through getters and computeds. */
  readonly dependsOn: string[]
  /** The writes to those since the run before, oldest first. Each has its action's name, if any. */
  readonly wokenBy: { readonly path: string; readonly name: string | undefined; readonly stack: string }[]
}

let running: Reaction | undefined
const byHandle = new WeakMap<object, Reaction>()

/** The reaction that an object stands for, or with no object the one that is running. */
export const findReaction = (handle?: object): Reaction | undefined =>
  handle === undefined ? running : byHandle.get(handle)

const findOwnWakes = (): Wakes | undefined => running && recentWakesBy(running)

/** An effect, a component or a hook, as debugging sees it. */
export class Reaction {
  readonly name: string | undefined
  /** signals-core's own effect, if this is one. */
  effect: object | undefined
  #onRun: ((explanation: Explanation) => void) | undefined
  /** Makes the reads again, for a reaction that does not make them as it runs. */
  readonly #readAgain: (() => void) | undefined
  /** What the last explained run depended on. */
  #sources: Signal[] = []
  #startedAt: number | undefined
  #isRunning = false

  constructor(name: string | undefined, readAgain?: () => void) {
    this.name = name || undefined
    this.#readAgain = readAgain
    noteWakes(findOwnWakes)
  }

  addHandle(handle: object): void {
    byHandle.set(handle, this)
  }

  sources(): Signal[] {
    if (this.#readAgain) return sourcesReadBy(this.#readAgain)
    return this.effect ? sourcesOf(this.effect) : this.#sources
  }

  /** Explains each run from now on, and the last one if this is between two. Returns the stop function. */
  follow(onRun: (explanation: Explanation) => void): () => void {
    const isNew = this.#onRun === undefined
    this.#onRun = onRun
    if (isNew && !this.#isRunning && this.#startedAt !== undefined) this.#report(this.sources(), [])
    return () => {
      if (this.#onRun !== onRun) return
      this.#onRun = undefined
      this.#sources = []
    }
  }

  run<T>(fn: () => T): T {
    const wakes = this.#onRun ? wakesOf(leavesOf(this.sources()), this.#startedAt ?? Infinity) : []
    this.#startedAt = wakeTime()
    this.#isRunning = true
    try {
      return this.act(fn)
    } finally {
      this.#isRunning = false
      if (this.#onRun)
        this.#report((this.#sources = this.#readAgain ? this.sources() : sourcesSoFar()), wakes)
    }
  }

  /** Runs `fn` with its writes credited to this reaction. */
  act<T>(fn: () => T): T {
    const outer = running
    // eslint-disable-next-line @typescript-eslint/no-this-alias -- it is no local alias
    running = this
    try {
      return fn()
    } catch (error) {
      throw explainLoop(error, this)
    } finally {
      running = outer
    }
  }

  #report(sources: Signal[], wakes: Wake[]): void {
    const pathOf = pathFinder()
    const explanation = {
      name: this.name,
      dependsOn: describeSources(leavesOf(sources), pathOf),
      wokenBy: wakes.map(({ describe, writer }) => ({
        path: describe(pathOf),
        name: writer!.name,
        stack: writer!.stack(),
      })),
    }
    untracked(() => this.#onRun!(explanation))
  }
}
