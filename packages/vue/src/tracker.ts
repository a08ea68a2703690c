// Makes Vue's renders, computeds and watchers track stores.

import { registerTracker, registerWrapper } from '@frond/core/adapter'
import { shallowReactive } from 'vue'
import { createProbe, RefDependency } from './dependency.js'
import { answerFlag, unwrap } from './flags.js'
import { hydration } from './hydration.js'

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

let probe: (() => boolean) | undefined

export const isTracking = (): boolean => probe!()

export function enableTracking(): void {
  if (probe) return
  probe = createProbe()
  const pause = createPause()
  registerWrapper(unwrap)
  registerTracker({
    isTracking: probe,
    createDependency: (release) => new RefDependency(release),
    untracked: pause,
    batch: pause,
    answer: answerFlag,
    hydration,
  })
}
