// Makes Svelte's templates, deriveds and effects track stores.

import { registerTracker, type Tracker } from '@frond/core/adapter'
import { untrack } from 'svelte'
import { hydration } from './hydration.js'
import { answer, claimsMark } from './mark.js'
import { createSubscription } from './subscription.js'
import { takeVersion } from './version.svelte.js'

const tracker: Tracker = {
  isTracking: () => $effect.tracking(),
  createDependency: (release, mustRelease) => (mustRelease ? createSubscription(release) : takeVersion()),
  untracked: untrack,
  claims: claimsMark,
  answer,
  hydration,
}

let isLive: boolean | undefined

/** Returns whether effects run here. On a server they do not, and stores only answer Svelte's questions. */
export function enableTracking(): boolean {
  if (isLive !== undefined) return isLive
  try {
    $effect.root(() => {
      registerTracker(tracker)
      isLive = true
    })()
  } catch (cause) {
    // Plain Node runs this module without compiling its runes, and needs none of them.
    if ('document' in globalThis) {
      throw new Error("Frond: @frond/svelte holds runes. Have Svelte's compiler process it.", { cause })
    }
  }
  if (!isLive) registerTracker({ ...tracker, isTracking: () => false })
  return (isLive ??= false)
}
