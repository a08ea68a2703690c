// Puts the server's answer into the store. Whatever throws on the way, the mutation leaves the queue.

import { copyData } from '../edit/clone.js'
import { callbackFailed, confirmFailed, vetoed } from './errors.js'
import type { Id } from './ids.js'
import type { Queue } from './queue.js'
import type { Definition, Outcome, Request } from './types.js'

/** Temporary ids, with the real ones that a `confirm` has given. */
export type Rekeys = Map<Id, Id>

interface Ending {
  readonly request: Request
  readonly outcome: Outcome
  /** It grows as `confirm` runs. They hold even if `confirm` does not, or later mutations would name no row. */
  readonly rekeys: Rekeys
}

/** Returns what has gone wrong. */
export function endMutation(
  queue: Queue,
  definition: Definition,
  { request, outcome, rekeys }: Ending,
): Error[] {
  const { key, name, input } = request
  const errors: Error[] = []

  /** Returns what was thrown, if the change set was rolled back for it. */
  function attempt(changeSet: () => void): { cause: unknown } | undefined {
    try {
      changeSet()
    } catch (error) {
      if (queue.find(key)) return { cause: error }
      errors.push(callbackFailed('A listener', error))
    }
  }

  const endWith = (write: () => void): ReturnType<typeof attempt> =>
    attempt(() =>
      queue.rebase(() => {
        queue.end(key, outcome)
        write()
      }, name),
    )

  if ('reply' in outcome && definition.confirm) {
    const failure = endWith(() => definition.confirm!(outcome.reply, copyData(input)))
    if (!failure) return errors
    errors.push(confirmFailed(name, failure.cause))
  }
  const failure = endWith(() => new Map(rekeys).forEach((real, temp) => queue.rekey(temp, real)))
  if (failure) {
    errors.push(vetoed(name, failure.cause))
    attempt(() => queue.abandon(key, outcome))
  }
  return errors
}
