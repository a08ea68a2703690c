// What a framework adapter needs beyond the main entry. See docs/writing-an-adapter.md.

export { checkSelector } from '../arguments.js'
export { registerWrapper } from '../node/identity.js'
export { holdSignals, type Hold } from '../signals/hold.js'
export { registerTracker } from '../signals/register.js'
export type { Dependency, Tracker } from '../signals/trackers.js'
export { select, shallowEqual } from '../observe/selection.js'
export { checkStore, toValue, type MaybeGetter } from './arguments.js'
export { promiseReader, promiseResult, type PromiseResult } from './promise-result.js'
export { readPinned } from './read-pinned.js'
export { selectionReader, type SelectorOptions } from './selection-reader.js'
export { isSnapshot, readOnlySnapshot } from './snapshots.js'
export {
  expectListing,
  sharedEffect,
  trackContents,
  trackOnce,
  trackSignals,
  withSignals,
} from './tracking.js'
export { createReaction, type Reaction } from './reactions.js'
