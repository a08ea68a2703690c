export { inspectableProxy } from './view.js'
