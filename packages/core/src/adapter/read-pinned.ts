import { hooks } from '../node/hooks.js'
import { trackers, type Tracker } from '../signals/trackers.js'

/**
 * Runs `read` on the state that the server rendered, for a framework that has no tracker. Stores, getters,
 * computeds and snapshots all answer from it; writes, effects and `untracked` stay with the live state.
 * `onStale` is called if the live state may give another result. Before any `hydrateStore`, this only calls `read`.
 *
 * @example
 * const getServerSnapshot = () => readPinned(() => snapshot(store))
 */
export function readPinned<T>(read: () => T, onStale: () => void = () => {}): T {
  if (hooks.pins === undefined) return read()
  const releases: (() => void)[] = []
  let isTracking = true
  const tracker: Tracker = {
    isTracking: () => isTracking,
    createDependency: (release) => (releases.push(release), { track() {}, trigger() {} }),
    untracked(fn) {
      isTracking = false
      try {
        return fn()
      } finally {
        isTracking = true
      }
    },
    hydration: { isActive: () => true, rerunAfter: onStale },
  }
  trackers.unshift(tracker)
  try {
    return read()
  } finally {
    trackers.shift()
    for (const release of releases) release()
  }
}
