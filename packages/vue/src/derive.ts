import { withSignals } from '@frond/core/adapter'
import {
  computed,
  effect,
  getCurrentScope,
  hasInjectionContext,
  inject,
  onScopeDispose,
  shallowRef,
  ssrContextKey,
  toRef,
  watch,
  type Ref,
} from 'vue'
import { enableTracking } from './tracker.js'

/** A readonly ref of `read()` that follows stores, signals and Vue's own state until its scope ends. */
export function derive<T>(read: () => T): Readonly<Ref<T>> {
  enableTracking()
  // A server never ends a component's scope, so nothing may subscribe there.
  if (hasInjectionContext() && inject(ssrContextKey, null)) return toRef(read)

  const follow = withSignals(read)
  const isActive = shallowRef(false)
  let latest: T
  const result = computed(() => (isActive.value ? (latest = follow()) : latest))
  if (getCurrentScope()) {
    // Vue miscounts the subscribers of what a computed read while nothing watched it. This watches it from
    // the start, and never makes it run.
    effect(() => result.value, { scheduler() {} })
    onScopeDispose(() => {
      // A computed lets go of its dependencies only by running without them.
      isActive.value = false
      void result.value
    })
  }
  isActive.value = true
  return result
}

/** Resolves to `source` once its value passes `test`. */
export function until<T>(source: Readonly<Ref<T>>, test: (value: T) => boolean): Promise<Readonly<Ref<T>>> {
  return new Promise((resolve) => {
    if (test(source.value)) resolve(source)
    else
      watch(
        () => test(source.value),
        () => resolve(source),
        { once: true, flush: 'sync' },
      )
  })
}
