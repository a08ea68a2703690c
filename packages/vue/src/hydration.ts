import type { Tracker } from '@frond/core/adapter'
import {
  getCurrentInstance,
  nextTick,
  shallowRef,
  type ComponentInternalInstance,
  type Ref,
  type SuspenseBoundary,
} from 'vue'

let isPaused = false

/** A component has an element before it is mounted only if that came from a server. */
export function isHydrating(): boolean {
  const instance = getCurrentInstance()
  return !isPaused && instance !== null && !instance.isMounted && instance.vnode.el !== null
}

/** Runs `read` on the live state, even in a component that is hydrating. */
export function readLive<T>(read: () => T): T {
  const wasPaused = isPaused
  isPaused = true
  try {
    return read()
  } finally {
    isPaused = wasPaused
  }
}

/** For each component that has read the server's state, whether it has hydrated. */
const progress = new WeakMap<ComponentInternalInstance, Ref<boolean>>()

function rerunAfter(): void {
  const instance = getCurrentInstance()!
  if (!progress.has(instance)) {
    const isDone = shallowRef(false)
    const finish = (): void => void (isDone.value = true)
    progress.set(instance, isDone)
    // It is too late for `onMounted` during a render. Like that, this waits for async children to hydrate.
    void nextTick(() => {
      const { suspense } = instance as { suspense?: SuspenseBoundary | null }
      if (suspense?.pendingBranch) suspense.effects.push(finish)
      else finish()
    })
  }
  void progress.get(instance)!.value
}

export const hydration: Tracker['hydration'] = { isActive: isHydrating, rerunAfter }
