export { canProxy, isProxy, proxy, proxyOf, toRaw } from './proxy/proxy.js'
export { setProxied } from './data/kinds.js'
export { ref } from './data/ref.js'
export { touch } from './change/touch.js'
export { clone } from './edit/clone.js'
export { remove } from './edit/remove.js'
export { merge } from './edit/merge.js'
export { restore, type RestoreOptions } from './edit/restore.js'
export { upsert, type UpsertOptions } from './edit/upsert.js'
export { keyOf } from './edit/key-of.js'

export { snapshot, type SnapshotOptions } from './observe/snapshot.js'
export { asMutable } from './observe/as-mutable.js'
export { subscribe, type SubscribeOptions } from './observe/subscribe.js'
export { watch, type WatchOptions } from './observe/watch.js'
export { signalAt } from './observe/signal-at.js'
export { promiseState, type PromiseState } from './observe/promise-state.js'
export { inspect, type Inspection } from './observe/inspect.js'
export { hydrateStore, type ServerData } from './hydrate/hydrate-store.js'
export { liveGroups, liveList } from './live/live-list.js'
export type { LiveGroupsOptions, LiveListOptions, LiveSource, SortKey } from './live/types.js'
export { effect } from './observe/effect.js'
export { computed, signal } from './signals/signals.js'
export { untracked, type Dependency, type Tracker } from './signals/trackers.js'
export { registerTracker } from './signals/register.js'
export type { ReadonlySignal, Signal } from '@preact/signals-core'

export { batch } from './change/change-set.js'
export { action, transaction, type TransactionOptions } from './change/transaction.js'
export { guard } from './change/guard.js'
export { stage, type Staged } from './history/stage.js'
export { fork, type Fork } from './fork/fork.js'

export { toPatches, type Patches } from './patches/to-patches.js'
export { toJsonPatch } from './patches/json-patch.js'
export { applyPatches } from './patches/apply.js'
export { isDraft, original, produce } from './draft/produce.js'
export { produceWithPatches } from './patches/produce-with-patches.js'

export { createHistory, type History, type HistoryOptions } from './history/history.js'
export type { HistoryEntry } from './history/step.js'

export type {
  Change,
  DeepPartial,
  JsonPatch,
  Mutable,
  Patch,
  Path,
  PathValue,
  Ref,
  Snapshot,
} from './types.js'
