// Makes Svelte's templates, deriveds and effects track stores.

import { registerTracker, type Dependency } from '@frond/core/adapter'
import { untrack } from 'svelte'
import { createSubscriber } from 'svelte/reactivity'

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

/**
 * `$state(object)` wraps an object in a proxy that keeps writes to itself, unless the object has one of
 * Svelte's private marks. Which those are depends on the version, so this watches it look for them. The last
 * is the one with the fewest other meanings.
 */
function findMark(): PropertyKey | undefined {
  let mark: PropertyKey | undefined
  const spy = new Proxy({}, { has: (_, key) => !(mark = key) })
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- a rune has to be assigned
  const wrapped = $state(spy)
  return mark
}

function register(): void {
  const mark = findMark()
  registerTracker({
    isTracking: () => $effect.tracking(),
    createDependency: (release, mustRelease) => (mustRelease ? createSubscription(release) : takeVersion()),
    untracked: untrack,
    claims: (key) => key === mark,
    answer: (store, key) => (key === mark ? store : undefined),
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
