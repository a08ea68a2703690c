// Vue has no public way to ask whether a read is tracked, or to hear that a ref has lost its last subscriber. This
// file holds all that is known of its graph, which was changed in 3.5.7 and rewritten in 3.6.

import type { Dependency } from '@frond/core/adapter'
import { computed, customRef } from './vue.js'

/** The object behind a ref. */
interface Dep {
  subs?: Link | undefined
  /** Before 3.6, in development. */
  subsHead?: Link | undefined
  /** From 3.6 on. */
  subsTail?: Link | undefined
  /** From 3.5.7 until 3.6, the number of subscribers. Vue deletes the dep from its `map` when that falls to 0. */
  sc?: number
  map?: { delete(): void } | undefined
}

/** Joins a dep to a subscriber, in whose list of deps it stands. */
interface Link {
  sub: { deps: Link | undefined; depsTail: Link | undefined }
  prevDep: Link | undefined
  nextDep: Link | undefined
}

interface RefDependency extends Dependency {
  readonly dep: Dep
  /** Vue 3.5 returns the new link. */
  track(): Link | void
}

/** Without `release`, it is only a ref. */
export function createDependency(release?: () => void): RefDependency {
  let track!: () => void
  let trigger!: () => void
  let subs: Link | undefined
  const { dep = {} } = customRef((onRead, onWrite) => ({
    get: (track = onRead),
    set: (trigger = onWrite),
  })) as { dep?: Dep }
  dep.map = release && { delete: release }
  // Where Vue keeps no count, the list of subscribers is watched.
  if (release && dep.sc === undefined) {
    Object.defineProperty(dep, 'subs', {
      get: () => subs,
      set(link: Link | undefined) {
        subs = link
        if (link) return
        release()
        // A computed that nobody watches may still depend on it, and will have to read again.
        trigger()
      },
    })
  }
  return { dep, track, trigger, isUsed: () => !!dep.subs }
}

/** Makes a test of whether a read would be tracked. It reads a ref, and undoes the subscription. */
export function createProbe(): () => boolean {
  const { dep, track } = createDependency()

  function probe(): boolean {
    const link = track() ?? dep.subsTail
    if (!link) return false
    if (dep.subsTail) {
      // Vue 3.6 would not link the same dep again while it stands in the subscriber's list.
      const { sub, prevDep, nextDep } = link
      sub.depsTail = prevDep
      if (prevDep) prevDep.nextDep = nextDep
      else sub.deps = nextDep
      if (nextDep) nextDep.prevDep = prevDep
    }
    // The probe is never triggered, so it need not know its subscribers, and must not keep them alive.
    dep.subs = dep.subsHead = dep.subsTail = undefined
    return true
  }

  // Should it stop working, every read counts as tracked: slower, but right.
  return computed(probe).value ? probe : () => true
}
