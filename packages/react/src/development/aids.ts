export { copyForConsole } from './console.js'
export { checkedObserver } from './observer.js'
export { isProfilerReading, noteElementCheck } from './profiler.js'
