// Makes Vue's renders, computeds and watchers track stores.

import { registerTracker, registerWrapper } from '@frond/core/adapter'
import { shallowReactive } from 'vue'
import { dependencyMaker } from './dependency.js'
import { answerFlag, unwrap } from './flags.js'
import { hydration } from './hydration.js'
import { findVuesProxies } from './known-proxies.js'
import { isTracking } from './probe.js'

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
  findVuesProxies()
  const pause = createPause()
  registerWrapper(unwrap)
  registerTracker({
    isTracking,
    createDependency: dependencyMaker(),
    untracked: pause,
    batch: pause,
    answer: answerFlag,
    hydration,
  })
}
