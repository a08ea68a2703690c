import { EDIT_INFIX, UNSAVED } from '../tabs/edit-log.js'
import type { StringStorage } from '../types.js'

const TEXTS = 'texts'
/** Chromium may never again answer a page that opened a database while the site's data was being cleared. */
const OPEN_DEADLINE = 10_000

/**
 * A storage in IndexedDB, for state that outgrows `localStorage`. Where there is no IndexedDB, as on a
 * server, nothing is stored.
 *
 * @example
 * persist(state, { key: 'notes', storage: indexedDbStorage() })
 */
export function indexedDbStorage(database = 'frond'): StringStorage {
  if (!('indexedDB' in globalThis)) return nowhere
  let connection: IDBDatabase | undefined
  let opening: Promise<IDBDatabase> | undefined

  function connect(version?: number): Promise<IDBDatabase> {
    let timer: ReturnType<typeof setTimeout>
    return new Promise<IDBDatabase>((resolve, reject) => {
      const request = indexedDB.open(database, version)
      const giveUp = (): void =>
        reject(new DOMException('IndexedDB does not answer. Reload the page.', 'TimeoutError'))
      timer = setTimeout(giveUp, OPEN_DEADLINE)
      request.onupgradeneeded = () =>
        request.result.objectStoreNames.contains(TEXTS) || request.result.createObjectStore(TEXTS)
      request.onerror = () => reject(request.error)
      request.onsuccess = () => {
        const opened = request.result
        // Whoever deletes or upgrades the database waits until every connection is closed.
        opened.onversionchange = () => opened.close()
        if (opened.objectStoreNames.contains(TEXTS)) return resolve((connection = opened))
        opened.close()
        resolve(connect(opened.version + 1))
      }
    }).finally(() => clearTimeout(timer))
  }

  /** With an open connection, the request is made and committed before this returns, so a closing page can make it. */
  async function use<T>(mode: IDBTransactionMode, ask: (texts: IDBObjectStore) => IDBRequest): Promise<T> {
    let transaction: IDBTransaction
    try {
      transaction = connection!.transaction(TEXTS, mode)
    } catch {
      // There is no connection yet, or it is closed, by us or by the browser.
      opening ??= connect().finally(() => (opening = undefined))
      transaction = (await opening).transaction(TEXTS, mode)
    }
    const request = ask(transaction.objectStore(TEXTS))
    transaction.commit?.()
    let onClose!: () => void
    return new Promise<T>((resolve, reject) => {
      transaction.oncomplete = () => (request.error ? reject(request.error) : resolve(request.result))
      transaction.onabort = () => reject(transaction.error)
      // When Chromium closes a connection, a transaction that is committing gets neither of those events.
      onClose = () => reject(new DOMException('The browser closed the database.', 'AbortError'))
      transaction.db.addEventListener('close', onClose)
    }).finally(() => transaction.db.removeEventListener('close', onClose))
  }

  // A closing page's transaction is aborted if it has to wait for another tab's, and a waiting one keeps the page
  // out of the back/forward cache. So its last edits go to localStorage, if that takes them.
  const scope = `frond:${database}:`
  function nearby<T>(key: string, call: (local: StringStorage, name: string) => T): T | undefined {
    try {
      const local = withKeys(defaultStorage())
      return local.listKeys && key.includes(EDIT_INFIX) ? call(local, scope + key) : undefined
    } catch {
      return undefined
    }
  }

  return {
    getItem: async (key) =>
      nearby(key, (local, name) => local.getItem(name)) ?? use('readonly', (texts) => texts.get(key)),
    setItem: async (key, text) =>
      nearby(key, (local, name) => key.endsWith(UNSAVED) && (local.setItem(name, text), true)) ||
      use('readwrite', (texts) => texts.put(text, key)),
    removeItem(key) {
      nearby(key, (local, name) => local.removeItem(name))
      return use('readwrite', (texts) => texts.delete(key))
    },
    async listKeys(prefix) {
      const range = IDBKeyRange.bound(prefix, `${prefix}\uffff`)
      const keys = await use<string[]>('readonly', (texts) => texts.getAllKeys(range))
      const names = nearby(prefix, (local, name) => local.listKeys!(name) as string[]) ?? []
      return keys.concat(names.map((name) => name.slice(scope.length)))
    },
  }
}

const forwardingTo = (storage: () => StringStorage): StringStorage => ({
  getItem: (key) => storage().getItem(key),
  setItem: (key, text) => storage().setItem(key, text),
  removeItem: (key) => storage().removeItem(key),
})

/** Gives `localStorage` and its like a `listKeys`. */
export function withKeys(storage: StringStorage): StringStorage {
  const web = storage as Storage
  if (typeof web.key !== 'function' || typeof web.length !== 'number') return storage
  const listKeys = (prefix: string): string[] =>
    Array.from({ length: web.length }, (_, at) => web.key(at) ?? '').filter((key) => key.startsWith(prefix))
  return { ...forwardingTo(() => web), listKeys }
}

export const nowhere: StringStorage = { getItem: () => null, setItem: () => {}, removeItem: () => {} }

export function defaultStorage(): StringStorage {
  try {
    // Node has a `localStorage` without methods when it is given no file for it.
    return typeof globalThis.localStorage?.getItem === 'function' ? localStorage : nowhere
  } catch {
    // The browser denies even the look-up. Each use repeats it, and so is reported like any other fault.
    return forwardingTo(() => localStorage)
  }
}
