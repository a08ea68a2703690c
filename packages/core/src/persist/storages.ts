import { createStore, del, get, set } from 'idb-keyval'
import type { StringStorage } from './types.js'

/**
 * A storage in IndexedDB, for state that outgrows `localStorage`. Where there is no IndexedDB, as on a
 * server, nothing is stored.
 *
 * @example
 * persist(state, { key: 'notes', storage: indexedDbStorage() })
 */
export function indexedDbStorage(database = 'frond'): StringStorage {
  if (!('indexedDB' in globalThis)) return nowhere
  const texts = createStore(database, 'texts')
  return {
    getItem: async (key) => get<string>(key, texts),
    setItem: async (key, text) => set(key, text, texts),
    removeItem: async (key) => del(key, texts),
  }
}

export const nowhere: StringStorage = { getItem: () => null, setItem: () => {}, removeItem: () => {} }

export function defaultStorage(): StringStorage {
  try {
    // Node has a `localStorage` without methods when it is given no file for it.
    return typeof globalThis.localStorage?.getItem === 'function' ? localStorage : nowhere
  } catch {
    // The browser denies even the look-up. Each use repeats it, and so is reported like any other fault.
    return {
      getItem: (key) => localStorage.getItem(key),
      setItem: (key, text) => localStorage.setItem(key, text),
      removeItem: (key) => localStorage.removeItem(key),
    }
  }
}
