import { warn } from '../../errors/report.js'
import { turnedOff } from '../errors.js'
import type { StringStorage } from '../types.js'
import { isPage, isServer } from './runtime.js'

export const nowhere: StringStorage = { getItem: () => null, setItem: () => {}, removeItem: () => {} }

/** Looks the storage up at each use, so that a denial is reported, and tried again, like any other fault. */
function webStorage(find: () => Storage): StringStorage {
  return {
    getItem: (key) => find().getItem(key),
    setItem: (key, text) => find().setItem(key, text),
    removeItem: (key) => find().removeItem(key),
    listKeys(prefix) {
      const storage = find()
      const keys = Array.from({ length: storage.length }, (_, at) => storage.key(at) ?? '')
      return keys.filter((key) => key.startsWith(prefix))
    },
  }
}

/** Gives `localStorage` and its like a `listKeys`. */
export function withKeys(storage: StringStorage): StringStorage {
  const web = storage as Storage
  return typeof web.key === 'function' && 'length' in web ? webStorage(() => web) : storage
}

/** Whether `localStorage` is Deno's or Node's own, which all requests would share, and not one that the app has set. */
function isServersOwn(): boolean {
  if ('Deno' in globalThis) return true
  try {
    return typeof Storage === 'function' && localStorage instanceof Storage
  } catch {
    // Node has been given no file for it.
    return true
  }
}

export function defaultStorage(): StringStorage {
  if (isServer() && isServersOwn()) return nowhere
  try {
    const found: Storage | null | undefined = globalThis.localStorage
    if (typeof found?.getItem === 'function') return found
    // Firefox and Android's WebView have null for a storage that is turned off.
    if (found !== null && !isPage()) {
      warn('noDefaultStorage')
      return nowhere
    }
  } catch {
    // The browser denies even the look-up.
  }
  return webStorage(() => {
    if (!globalThis.localStorage) throw turnedOff('localStorage')
    return localStorage
  })
}
