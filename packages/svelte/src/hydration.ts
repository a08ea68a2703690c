// Svelte repairs most of what differs from the server's HTML, but keeps a stale `src`, `href` or `{@html}`. It has no
// public way to ask whether it is hydrating, so this asks a function that its compiled templates call.

import type { Tracker } from '@frond/core/adapter'
// @ts-expect-error -- Svelte ships no types for it.
import * as runtime from 'svelte/internal/client'
import { takeVersion, type Version } from './version.svelte.js'

/** `sibling(node, 0)` returns `node`, here null. During hydration it returns the node that is being hydrated. */
function isHydrating(): boolean {
  try {
    return Boolean(runtime.sibling(null, 0))
  } catch {
    // In a version that lacks the function, or calls it otherwise, components hydrate on the live state.
    return false
  }
}

/** Whatever has read the server's state depends on this, which is triggered once hydration is over. */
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

export const hydration: Tracker['hydration'] = { isActive: isHydrating, rerunAfter }
