// Makes Svelte's templates, deriveds and effects track stores.

import { registerTracker, type Dependency } from '@frond/core/adapter'
import { tick, untrack } from 'svelte'
import { createSubscriber } from 'svelte/reactivity'
import { answer, claimsMark } from './mark.js'
import { explainUncompiled } from './uncompiled.js'

let triggers = 0

/** As cheap as a property of Svelte's own state, and like one it cannot tell when its readers have gone. */
class Version implements Dependency {
  #count = $state.raw(0)

  track(): void {
    void this.#count
  }

  trigger(): void {
    this.#count = ++triggers
  }
}

const POOL_SIZE = 256
const pool: Version[] = []

/** A reaction does not depend on state that it made itself, so versions are made in bulk, apart from any. */
function takeVersion(): Version {
  if (pool.length === 0) {
    $effect.root(() => {
      while (pool.length < POOL_SIZE) pool.push(new Version())
    })()
  }
  return pool.pop()!
}

let coming: Promise<void> | undefined

/** All who wait share one `tick`, which in async mode sets two timers. */
const nextTick = (): Promise<void> => (coming ??= tick().finally(() => (coming = undefined)))

/** Knows when its readers have gone, at the cost of an effect for each read. */
function createSubscription(release: () => void): Dependency {
  let update: (() => void) | undefined
  let isLeaving = false
  let version: Version | undefined
  const subscribe = createSubscriber((notify) => {
    update = notify
    return () => {
      isLeaving = true
      void nextTick().finally(() => {
        isLeaving = false
        if (!version) release()
      })
    }
  })
  return {
    track() {
      // While an `await` holds updates back, Svelte runs one reader for each of them. Each run ends the others'
      // subscriptions, which has them run again, for ever. A reader that comes straight back gets one without end.
      if (isLeaving) version ??= takeVersion()
      if (version) version.track()
      else subscribe()
    },
    trigger: () => (version ? version.trigger() : update?.()),
  }
}

let isLive: boolean | undefined

/** Returns whether effects run here. On a server they do not, and stores only answer Svelte's questions. */
export function enableTracking(): boolean {
  if (isLive !== undefined) return isLive
  try {
    $effect.root(() => {
      isLive = true
    })()
  } catch (cause) {
    // Plain Node runs this module without compiling its runes, and needs none of them.
    if ('document' in globalThis) throw explainUncompiled(cause)
  }
  registerTracker({
    isTracking: () => !!isLive && $effect.tracking(),
    createDependency: (release, mustRelease) => (mustRelease ? createSubscription(release) : takeVersion()),
    untracked: untrack,
    claims: claimsMark,
    answer,
  })
  return (isLive ??= false)
}
