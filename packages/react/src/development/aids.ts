export { checkedObserver } from './observer.js'
export { inspectableProxy } from './view.js'
