import { anchorFor, type Anchor, type Node } from './node.js'
import { TrackedSignal } from '../signals/signals.js'
import { SweptMap } from '../data/swept-map.js'

export interface Outcome {
  readonly status: 'pending' | 'fulfilled' | 'rejected'
  readonly value?: unknown
  readonly error?: unknown
}

interface Followed {
  readonly outcome: TrackedSignal<Outcome>
  /** The linked nodes that have held the promise, while it is pending. */
  holders: SweptMap<Anchor, true> | undefined
}

const followed = new WeakMap<Promise<unknown>, Followed>()

type Announcer = (promise: Promise<unknown>, holders: Node[], publish: () => void) => void

/** Set by the change layer, which tells the holders' subscribers in one change set with `publish`. */
export const settlement: { announce: Announcer } = { announce: (_promise, _holders, publish) => publish() }

function follow(promise: Promise<unknown>): Followed {
  const entry: Followed = {
    outcome: new TrackedSignal<Outcome>({ status: 'pending' }),
    holders: new SweptMap(),
  }
  const settle = (outcome: Outcome): void => {
    const holders = [...entry.holders!.keys()].flatMap((anchor) => anchor.deref() ?? [])
    entry.holders = undefined
    settlement.announce(promise, holders, () => (entry.outcome.value = outcome))
  }
  promise.then(
    (value) => settle({ status: 'fulfilled', value }),
    (error: unknown) => settle({ status: 'rejected', error }),
  )
  followed.set(promise, entry)
  return entry
}

/** Starts following a promise, which also makes its rejection a handled one. Returns its outcome so far. */
export function followPromise(promise: Promise<unknown>, holder?: Node): TrackedSignal<Outcome> {
  const { outcome, holders } = followed.get(promise) ?? follow(promise)
  if (holder && holders) {
    holders.sweepIfDue((_, anchor) => anchor.deref() || holders.delete(anchor))
    holders.set((holder.links!.self ??= anchorFor(holder)), true)
  }
  return outcome
}
