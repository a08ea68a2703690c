import { isThenable } from '../../data/builtins.js'
import { refuse, storageFailed } from '../errors.js'
import type { StringStorage } from '../types.js'

export interface CheckedStorage extends StringStorage {
  /** Whether a call has returned a promise. Nothing else tells the two kinds of storage apart. */
  isAsync(): boolean
}

/** Turns whatever a storage throws, or rejects with, into a `'storage'` error about `key`. */
export function checkedStorage(storage: StringStorage, key: string): CheckedStorage {
  let isAsync = false

  function check<T>(verb: string, call: () => T): T {
    const fail = (cause: unknown): never => refuse(storageFailed(verb, key, cause))
    try {
      const result = call()
      if (!isThenable(result)) return result
      isAsync = true
      return result.then(undefined, fail) as T
    } catch (cause) {
      return fail(cause)
    }
  }

  return {
    getItem: (name) => check('read', () => storage.getItem(name)),
    setItem: (name, text) => check('save', () => storage.setItem(name, text)),
    removeItem: (name) => check('clear', () => storage.removeItem(name)),
    listKeys: storage.listKeys && ((prefix) => check('read', () => storage.listKeys!(prefix))),
    isAsync: () => isAsync,
  }
}
