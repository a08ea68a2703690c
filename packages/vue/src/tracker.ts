// Makes Vue's renders, computeds and watchers track stores.

import { registerTracker, registerWrapper } from '@frond/core/adapter'
import { shallowReactive } from './vue.js'
import { createProbe, RefDependency } from './dependency.js'
import { answerFlag, unwrap } from './flags.js'

/** Vue exports no way to pause tracking or to batch, but does both around a reactive array's `push`. */
function createPause(): <T>(fn: () => T) => T {
  function push(fn: () => unknown): [outcome: unknown, hasFailed?: true] {
    try {
      return [fn()]
    } catch (error) {
      // An error that went through `push` would leave Vue paused.
      return [error, true]
    }
  }
  const list: { push: typeof push } = shallowReactive(Object.assign([], { push }))
  return <T>(fn: () => T): T => {
    const [outcome, hasFailed] = list.push(fn)
    if (hasFailed) throw outcome
    return outcome as T
  }
}

let isEnabled = false

export function enableTracking(): void {
  if (isEnabled) return
  isEnabled = true
  const pause = createPause()
  registerWrapper(unwrap)
  registerTracker({
    isTracking: createProbe(),
    createDependency: (release) => new RefDependency(release),
    untracked: pause,
    batch: pause,
    answer: answerFlag,
  })
}
