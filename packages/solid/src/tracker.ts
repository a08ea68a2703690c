// Makes Solid's JSX, memos and effects track stores. It imports only what Solid 1.9 and 2 both export: a
// name that one lacks would break the build, and looking names up at run time would defeat tree-shaking.

import { registerTracker, trackContents, type Dependency } from '@frond/core/adapter'
import {
  $PROXY,
  $TRACK,
  createMemo,
  createRoot,
  createSignal,
  getOwner,
  onCleanup,
  runWithOwner,
  untrack,
} from 'solid-js'
import { createHydration, noteListed } from './hydration.js'

/** The owner whose reads Frond has paused. Computations inside it are owners of their own. */
let paused: unknown

/**
 * Solid 1.9 and 2 have no common export for the running computation, so this asks for the owner. An owner that does
 * not track, such as a component's body, only gets a dependency that it never uses.
 */
function isTracking(): boolean {
  const owner = getOwner()
  return owner !== null && owner !== paused
}

function untracked<T>(fn: () => T): T {
  const previous = paused
  paused = getOwner()
  try {
    return untrack(fn)
  } finally {
    paused = previous
  }
}

// In development, a signal keeps alive the owner that it was made under. `internal` prevents that in Solid 1.9, and
// having no owner does in Solid 2.

function createDependency1(): Dependency {
  const [track, trigger] = createSignal(undefined, { equals: false, internal: true })
  return { track, trigger }
}

function createDependency2(unobserved?: () => void): Dependency {
  const options = { equals: false, ownedWrite: true, unobserved } as const
  const [track, trigger] = runWithOwner(null, () => createSignal(undefined, options))!
  return { track, trigger }
}

/** Solid 1.9 does not say when a signal has lost its readers, so this counts them. */
function createCountedDependency(release: () => void): Dependency {
  const { track, trigger } = createDependency1()
  let readers = 0
  function leave(): void {
    if (--readers === 0) release()
  }
  return {
    trigger,
    track() {
      track()
      readers++
      // A computation that runs again leaves and comes straight back.
      onCleanup(() => void Promise.resolve().then(leave))
    },
  }
}

/** Solid 1.9 updates after each write, except for those that a memo makes while it is being updated. */
function createBatch(): (fn: () => void) => void {
  const [job, setJob] = createSignal<() => void>()
  const runJob = createMemo(() => job() && untrack(job()!))
  return (fn) => {
    setJob(() => fn)
    // Inside one of Solid's own batches, the memo waits until it is read.
    runJob()
    setJob()
  }
}

function register(): void {
  let isServer = true
  // A server's signals never update, and never look at their options.
  createSignal(undefined, {
    get equals() {
      isServer = false
      return false as const
    },
  })
  if (isServer) return
  const isVersion1 = 'cleanups' in getOwner()!
  registerTracker({
    isTracking,
    untracked,
    batch: isVersion1 ? createBatch() : undefined,
    createDependency: isVersion1
      ? (release, mustRelease) => (mustRelease ? createCountedDependency(release) : createDependency1())
      : createDependency2,
    hydration: createHydration(isVersion1 ? createDependency1 : createDependency2),
    // `$PROXY` marks an object as reactive already: Solid's stores do not wrap it, and spreads follow its keys.
    claims: (key) => key === $PROXY,
    answer(store, key) {
      // `<For>` reads `$TRACK`, and then the items without tracking.
      if (key === $TRACK) {
        trackContents(store)
        noteListed(store)
      }
      return key === $TRACK || key === $PROXY ? store : undefined
    },
  })
}

let isEnabled = false

export function enableTracking(): void {
  if (isEnabled) return
  isEnabled = true
  // Apart from the calling component, which may be disposed, and whose hydration keys must not shift.
  runWithOwner(null, () => createRoot(register))
}
