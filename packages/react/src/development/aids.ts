export { checkedObserver } from './observer.js'
export { isProfilerReading } from './profiler.js'
export { inspectableProxy } from './view.js'
