export type { PromiseResult, SelectorOptions } from '@frond/core/adapter'
export type { ReadableValue } from './derive.svelte.js'
export {
  useLocalStore,
  usePath,
  usePromise,
  useSelector,
  useSnapshot,
  useStore,
  type WritableValue,
} from './stores.js'
