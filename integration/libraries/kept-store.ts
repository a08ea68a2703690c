import { createHistory, proxy } from '@frond/core'
import { persist, type PersistOptions } from '@frond/core/persist'

/** A store with a history and a saved copy. The tests reach all three through `app`. */
export function keptStore<T extends object>(initial: T, options?: Partial<PersistOptions<T>>): T {
  const state = proxy(initial)
  const saving = persist(state, { key: 'app', onError: console.error, ...options })
  Object.assign(globalThis, { app: { state, saving, history: createHistory(state) } })
  return state
}
