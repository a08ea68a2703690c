export { checkedObserver } from './observer.js'
export { isProfilerReading } from './profiler.js'
export { inspectableProxy } from './view.js'
export { reactionOf } from './reactions.js'
