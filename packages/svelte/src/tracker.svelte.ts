// Makes Svelte's templates, deriveds and effects track stores.

import { registerTracker, type Dependency } from '@frond/core/adapter'
import { untrack } from 'svelte'
import { createSubscriber } from 'svelte/reactivity'
import { isHydrating } from './hydrating.js'
import { answerMark, claimsMark } from './mark.js'

/** As cheap as a property of Svelte's own state, and like one it cannot tell when its readers have gone. */
class Version implements Dependency {
  #count = $state.raw(0)

  track(): void {
    void this.#count
  }

  trigger(): void {
    this.#count++
  }
}

const POOL_SIZE = 256
let pool: Version[] = []

/** A reaction does not depend on state that it made itself, so versions are made in bulk, apart from any. */
function takeVersion(): Version {
  if (pool.length === 0) {
    $effect.root(() => {
      pool = Array.from({ length: POOL_SIZE }, () => new Version())
    })()
  }
  return pool.pop()!
}

/** Knows when its readers have gone, at the cost of an effect for each read. */
function createSubscription(release: () => void): Dependency {
  let update: (() => void) | undefined
  return {
    track: createSubscriber((notify) => {
      update = notify
      return release
    }),
    trigger: () => update?.(),
  }
}

/** What has read pinned state depends on this. */
let hydrated: Version | undefined

function rerunAfter(): void {
  if (hydrated === undefined) {
    const version = (hydrated = takeVersion())
    void Promise.resolve().then(() => {
      hydrated = undefined
      version.trigger()
    })
  }
  hydrated.track()
}

function register(): void {
  registerTracker({
    isTracking: () => $effect.tracking(),
    createDependency: (release, mustRelease) => (mustRelease ? createSubscription(release) : takeVersion()),
    untracked: untrack,
    claims: claimsMark,
    answer: answerMark,
    hydration: { isActive: isHydrating, rerunAfter },
  })
}

let isLive: boolean | undefined

/** Returns whether effects run here. On a server they do not, and there is nothing to track. */
export function enableTracking(): boolean {
  if (isLive !== undefined) return isLive
  try {
    $effect.root(() => {
      register()
      isLive = true
    })()
  } catch (cause) {
    // Plain Node runs this module without compiling its runes, and needs none of them.
    if ('document' in globalThis) {
      throw new Error("Frond: @frond/svelte holds runes. Have Svelte's compiler process it.", { cause })
    }
  }
  return (isLive ??= false)
}
