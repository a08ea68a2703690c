// Vue has no public way to ask whether a read would be tracked, or by whom.

import { computed, customRef } from 'vue'
import { depOf, type Link } from './dependency.js'

type Probe = () => object | undefined

/** A probe reads a ref, sees who has subscribed, and undoes that. */
function createProbe(): Probe {
  let track: () => Link | void
  const dep = depOf(customRef((onRead) => ({ get: (track = onRead), set() {} })))

  function probeVue35(): object | undefined {
    const link = track()
    if (link === undefined) return undefined
    // The probe is never triggered, so it need not know its subscribers, and must not keep them alive.
    dep.subs = undefined
    dep.subsHead &&= undefined
    return link.sub
  }

  function probeVue36(): object | undefined {
    track()
    if (dep.subs === undefined) return undefined
    const { sub, prevDep, nextDep } = dep.subs
    sub.depsTail = prevDep
    if (prevDep) prevDep.nextDep = nextDep
    else sub.deps = nextDep
    if (nextDep) nextDep.prevDep = prevDep
    dep.subs = dep.subsTail = undefined
    return sub
  }

  const probe = 'subsTail' in dep ? probeVue36 : probeVue35
  // Should it stop working, every read counts as tracked: slower, but right.
  return computed(probe).value ? probe : () => dep
}

let probe: Probe | undefined = undefined

/** The render, computed or watcher that is tracking, if any. */
export const currentSubscriber: Probe = () => (probe ??= createProbe())()

export const isTracking = (): boolean => currentSubscriber() !== undefined
