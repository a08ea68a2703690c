import type { Weak } from '../data/builtins.js'
import { hooks } from '../node/hooks.js'
import type { Node } from '../node/node.js'
import { TrackedSignal } from './signals.js'
import { SweptMap } from '../data/swept-map.js'

export interface Outcome {
  readonly status: 'pending' | 'fulfilled' | 'rejected'
  readonly value?: unknown
  readonly error?: unknown
}

interface Followed {
  readonly outcome: TrackedSignal<Outcome>
  /** The linked nodes that have held the promise, while it is pending. */
  holders: SweptMap<Weak<Node>, true> | undefined
}

const followed = new WeakMap<Promise<unknown>, Followed>()

function follow(promise: Promise<unknown>): Followed {
  const entry: Followed = {
    outcome: new TrackedSignal<Outcome>({ status: 'pending' }),
    holders: new SweptMap(),
  }
  const settle = (outcome: Outcome): void => {
    const holders = [...entry.holders!.keys()].flatMap((weak) => weak.deref() ?? [])
    entry.holders = undefined
    const publish = (): void => void (entry.outcome.value = outcome)
    if (hooks.onSettled) hooks.onSettled(promise, holders, publish)
    else publish()
  }
  promise.then(
    (value) => settle({ status: 'fulfilled', value }),
    (error: unknown) => settle({ status: 'rejected', error }),
  )
  followed.set(promise, entry)
  return entry
}

/** Starts following a promise, which also makes its rejection a handled one. Returns its outcome so far. */
export function followPromise(promise: Promise<unknown>, holder?: Weak<Node>): TrackedSignal<Outcome> {
  const { outcome, holders } = followed.get(promise) ?? follow(promise)
  if (holder && holders) {
    holders.sweepIfDue((_, weak) => weak.deref() || holders.delete(weak))
    holders.set(holder, true)
  }
  return outcome
}
