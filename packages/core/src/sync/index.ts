// What a binding to a sync engine needs, beyond the main entry. `@frond/yjs` is built on it.

export { afterChangeSet } from './after-change-set.js'
export {
  connect,
  type Connection,
  type ConnectOptions,
  type Copy,
  type StoreWrite,
  type UndoAware,
} from './connect.js'
export { idOf, matchItems, unmovedItems } from '../compare/match-items.js'
export { mergeItems } from '../compare/merge-items.js'
export { isObject } from '../data/builtins.js'
export { ABSENT, entryAt } from '../data/entries.js'
export { kindOf } from '../data/kinds.js'
export { isRef } from '../data/ref.js'
