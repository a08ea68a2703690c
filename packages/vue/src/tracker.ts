// Makes Vue's renders, computeds and watchers track stores.

import { registerTracker, registerWrapper } from '@frond/core/adapter'
import { shallowReactive } from './vue.js'
import { createDependency, createProbe } from './dependency.js'
import { answerFlag, unwrap } from './flags.js'

/** An error that went through the list's `push` would leave Vue paused. */
function push(fn: () => unknown): [outcome: unknown, hasFailed?: true] {
  try {
    return [fn()]
  } catch (error) {
    return [error, true]
  }
}

let list: { push: typeof push } | undefined

/** Vue exports no way to pause tracking or to batch, but does both around a reactive array's `push`. */
function pause<T>(fn: () => T): T {
  const [outcome, hasFailed] = list!.push(fn)
  if (hasFailed) throw outcome
  return outcome as T
}

export function enableTracking(): void {
  if (list) return
  list = shallowReactive(Object.assign([], { push }))
  registerWrapper(unwrap)
  registerTracker({
    isTracking: createProbe(),
    createDependency,
    untracked: pause,
    batch: pause,
    answer: answerFlag,
  })
}
