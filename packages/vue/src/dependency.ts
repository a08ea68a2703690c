// Vue has no public way to ask whether a read is tracked, or to hear that a ref has lost its last subscriber. This
// file holds all that is known of its graph, which was changed in 3.5.7 and rewritten in 3.6.

import type { Dependency } from '@frond/core/adapter'
import { computed, customRef } from 'vue'

/** The object behind a ref. */
interface Dep {
  subs?: Link | undefined
  /** From 3.6 on. */
  subsTail?: Link | undefined
  /** From 3.5.7 until 3.6, the number of subscribers. Vue deletes the dep from its `map` when that falls to 0. */
  sc?: number
  map?: RefDependency
}

/** Joins a dep to a subscriber, in whose list of deps it stands. */
interface Link {
  version: number
  sub: { deps: Link | undefined; depsTail: Link | undefined }
  prevDep: Link | undefined
  nextDep: Link | undefined
}

/** Stands in for `subs` where Vue keeps no count. */
const watchedSubs: PropertyDescriptor & ThisType<Dep> = {
  get() {
    return this.map!.subs
  },
  set(link: Link | undefined) {
    const dependency = this.map!
    dependency.subs = link
    if (link) return
    dependency.delete()
    // A computed that nobody watches may still depend on it, and will have to read again.
    dependency.trigger()
  },
}

export class RefDependency implements Dependency {
  declare track: () => Link | void
  declare trigger: () => void
  declare subs: Link | undefined
  declare readonly delete: () => void
  declare readonly dep: Dep

  constructor(release?: () => void) {
    const { dep = {} } = customRef((track, trigger) => ({
      get: (this.track = track),
      set: (this.trigger = trigger),
    })) as { dep?: Dep }
    this.dep = dep
    if (release === undefined) return
    this.delete = release
    dep.map = this
    if (dep.sc === undefined) Object.defineProperty(dep, 'subs', watchedSubs)
  }

  isUsed(): boolean {
    return this.dep.subs !== undefined
  }
}

/** Makes a test of whether a read would be tracked. It reads a ref, and takes the subscription back. */
export function createProbe(): () => boolean {
  const { dep, track } = new RefDependency()

  function probeVue35(): boolean {
    const link = track()
    // This marks the link as unused, so Vue drops it after the run. Early releases would lose others with it.
    if (link && dep.sc !== undefined) link.version = -1
    return link !== undefined
  }

  function probeVue36(): boolean {
    track()
    if (dep.subs === undefined) return false
    const { sub, prevDep, nextDep } = dep.subs
    sub.depsTail = prevDep
    if (prevDep) prevDep.nextDep = nextDep
    else sub.deps = nextDep
    if (nextDep) nextDep.prevDep = prevDep
    dep.subs = dep.subsTail = undefined
    return true
  }

  const probe = 'subsTail' in dep ? probeVue36 : probeVue35
  // Should it stop working, every read counts as tracked: slower, but right.
  return computed(probe).value ? probe : () => true
}
