export type { PromiseResult, SelectorOptions } from '@frond/core/adapter'
export { useLocalStore, usePath, usePromise, useSelector, useSnapshot, useStore } from './composables.js'
export { frond } from './plugin.js'
