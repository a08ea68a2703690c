// Makes Vue's renders, computeds and watchers track stores.

import { registerTracker, registerWrapper, type Dependency } from '@frond/core/adapter'
import { computed, customRef, shallowReactive } from 'vue'
import { answerFlag, unwrap } from './flags.js'
import { hydration } from './hydration.js'

/** The object behind a ref. Vue deletes it from its `map` when the last subscriber leaves. */
interface Dep {
  subs?: unknown
  map?: { delete(): void }
}

class RefDependency implements Dependency {
  track!: () => { version: number } | void
  trigger!: () => void
  readonly delete: () => void
  private readonly dep: Dep

  constructor(release = () => {}) {
    const { dep = {} } = customRef((track, trigger) => ({
      get: (this.track = track),
      set: (this.trigger = trigger),
    })) as { dep?: Dep }
    this.dep = dep
    this.delete = release
    dep.map = this
  }

  isUsed(): boolean {
    return this.dep.subs !== undefined
  }
}

let probe: RefDependency

/** A ref's `track` returns a link only when it has subscribed the running computation. */
export function isTracking(): boolean {
  const link = probe.track()
  // This marks the link as unused, so Vue drops it after the run and the probe keeps no watcher alive.
  if (link) link.version = -1
  return !!link
}

/** Vue exports no way to pause tracking or to batch, but does both around a reactive array's `push`. */
function createPause(): <T>(fn: () => T) => T {
  const list = shallowReactive(Object.assign([], { push: (run: () => void) => run() }))
  return <T>(fn: () => T): T => {
    let value!: T
    let failure: [unknown] | undefined
    list.push(() => {
      try {
        value = fn()
      } catch (error) {
        // An error that went through `push` would leave Vue paused.
        failure = [error]
      }
    })
    if (failure) throw failure[0]
    return value
  }
}

let isEnabled = false

export function enableTracking(): void {
  if (isEnabled) return
  isEnabled = true
  probe = new RefDependency()
  const pause = createPause()
  registerWrapper(unwrap)
  registerTracker({
    // That `track` answers is undocumented. Should it stop, every read counts as tracked: slower, but right.
    isTracking: computed(isTracking).value ? isTracking : () => true,
    createDependency: (release) => new RefDependency(release),
    untracked: pause,
    batch: pause,
    answer: answerFlag,
    hydration,
  })
}
