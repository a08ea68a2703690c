import { debug } from '../debug/index.js'

/**
 * A component or a hook that `why` can be asked about.
 *
 * @example
 * const reaction: Reaction | undefined = createReaction('Counter')
 */
export interface Reaction {
  /** Marks one run. Call it inside the effect or computed that tracks what `fn` reads. */
  run<T>(fn: () => T): T
  /** Lets `why(handle)` find it. */
  addHandle(handle: object): void
}

/**
 * Makes a reaction in development, and nothing in production. For one that does not read stores as it runs,
 * `readAgain` must read all that it depends on.
 *
 * @example
 * const reaction = createReaction('Counter')
 * effect(() => (reaction ? reaction.run(render) : render()))
 */
export const createReaction = (name: string, readAgain?: () => void): Reaction | undefined =>
  debug && new debug.Reaction(name, readAgain)
