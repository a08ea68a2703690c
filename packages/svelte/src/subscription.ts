import type { Dependency } from '@frond/core/adapter'
import { tick } from 'svelte'
import { createSubscriber } from 'svelte/reactivity'
import { takeVersion, type Version } from './version.svelte.js'

/** The `release` of each subscription whose last reader has just left. */
let leaving: Set<() => void> | undefined

function releaseSoon(release: () => void): void {
  if (leaving) return void leaving.add(release)
  const due = (leaving = new Set([release]))
  void tick().finally(() => {
    leaving = undefined
    for (const other of due) other()
  })
}

/** Knows when its readers have gone, at the cost of an effect for each read. */
export function createSubscription(release: () => void): Dependency {
  let update: (() => void) | undefined
  let version: Version | undefined
  const subscribe = createSubscriber((notify) => {
    update = notify
    return () => releaseSoon(release)
  })
  return {
    track() {
      // While an `await` holds several updates back, Svelte runs a reader once for each. Every run ends the others'
      // subscriptions, so they would rerun one another for ever. A reader that returns within the tick therefore
      // tracks a plain `Version` from then on, which has no subscription to end.
      if (leaving?.delete(release)) version = takeVersion()
      if (version) version.track()
      else subscribe()
    },
    trigger: () => (version ? version.trigger() : update?.()),
  }
}
