// Vue has no public way to hear that a ref has lost its last subscriber. This file and probe.ts hold all that is
// known of its graph, which was changed in 3.5.7 and rewritten in 3.6.

import type { Dependency } from '@frond/core/adapter'
import { shallowRef, triggerRef, type Ref } from 'vue'

/** The object behind a ref. */
interface Dep {
  subs?: Link | undefined
  /** Before 3.6, in development. */
  subsHead?: Link | undefined
  /** From 3.6 on. */
  subsTail?: Link | undefined
  /** From 3.5.7 until 3.6, the number of subscribers. Vue deletes the dep from its `map` when that falls to 0. */
  sc?: number
  map?: { delete(): void; subs?: Link | undefined }
}

/** Joins a dep to a subscriber, in whose list of deps it stands. */
export interface Link {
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
    const dependency = this.map as RefDependency
    dependency.subs = link
    if (link) return
    dependency.delete()
    // A computed that nobody watches may still depend on it, and will have to read again.
    dependency.trigger()
  },
}

export const depOf = (ref: Ref): Dep => (ref as { dep?: Dep }).dep ?? {}

class RefDependency implements Dependency {
  declare private readonly ref: Ref
  declare readonly delete: () => void
  declare subs: Link | undefined

  constructor(release: () => void) {
    this.ref = shallowRef()
    const dep = depOf(this.ref)
    this.delete = release
    dep.map = this
    if (dep.sc === undefined) Object.defineProperty(dep, 'subs', watchedSubs)
  }

  track(): void {
    void this.ref.value
  }

  trigger(): void {
    triggerRef(this.ref)
  }

  isUsed(): boolean {
    return depOf(this.ref).subs !== undefined
  }
}

type CreateDependency = (release: () => void) => Dependency

/** A page has a dependency for each key that it shows. Where a dep counts its subscribers, it needs no ref around it. */
export function dependencyMaker(): CreateDependency {
  const sample = depOf(shallowRef())
  if (sample.sc === undefined || !('track' in sample && 'trigger' in sample))
    return (release) => new RefDependency(release)

  class BareDependency extends (sample.constructor as new () => Dep & Omit<Dependency, 'isUsed'>) {
    declare readonly delete: () => void

    constructor(release: () => void) {
      super()
      this.map = this
      this.delete = release
    }

    isUsed(): boolean {
      return this.subs !== undefined
    }
  }
  return (release) => new BareDependency(release)
}
