export type { PromiseResult, SelectorOptions } from '@frond/core/adapter'
export {
  injectLocalStore,
  injectPath,
  injectPromise,
  injectSelector,
  injectSnapshot,
  type LocalStore,
} from './signals.js'
