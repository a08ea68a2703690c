import { turnedOff } from '../errors.js'
import type { StringStorage } from '../types.js'
import { EDIT_INFIX, UNSAVED } from './keys.js'
import { isPage } from './runtime.js'
import { nowhere, withKeys } from './web-storage.js'

const TEXTS = 'texts'
/** Chromium may never again answer a page that opened a database while the site's data was being cleared. */
const OPEN_DEADLINE = 10_000

/**
 * A storage in IndexedDB, for state that outgrows `localStorage`. On a server, nothing is stored.
 *
 * @example
 * persist(state, { key: 'notes', storage: indexedDbStorage() })
 */
export function indexedDbStorage(database = 'frond'): StringStorage {
  if (!('indexedDB' in globalThis) && !isPage()) return nowhere
  let connection: IDBDatabase | undefined
  let opening: Promise<IDBDatabase> | undefined

  function connect(version?: number): Promise<IDBDatabase> {
    let timer: ReturnType<typeof setTimeout>
    return new Promise<IDBDatabase>((resolve, reject) => {
      if (!globalThis.indexedDB) throw turnedOff('IndexedDB')
      const request = indexedDB.open(database, version)
      const giveUp = (): void =>
        reject(new DOMException('IndexedDB does not answer. Reload the page.', 'TimeoutError'))
      timer = setTimeout(giveUp, OPEN_DEADLINE)
      request.onupgradeneeded = () => {
        if (!request.result.objectStoreNames.contains(TEXTS)) request.result.createObjectStore(TEXTS)
      }
      request.onerror = () => reject(request.error)
      request.onsuccess = () => {
        const opened = request.result
        // Whoever deletes or upgrades the database waits until every connection is closed.
        opened.onversionchange = () => opened.close()
        if (opened.objectStoreNames.contains(TEXTS)) return resolve((connection = opened))
        // The database is the app's own, and has yet to get our store.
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
  function inLocalStorage<T>(key: string, call: (local: StringStorage, name: string) => T): T | undefined {
    try {
      const local = withKeys(localStorage)
      return local.listKeys && key.includes(EDIT_INFIX) ? call(local, scope + key) : undefined
    } catch {
      return undefined
    }
  }

  return {
    getItem: async (key) =>
      inLocalStorage(key, (local, name) => local.getItem(name)) ?? use('readonly', (texts) => texts.get(key)),
    async setItem(key, text) {
      const keep = (local: StringStorage, name: string): boolean => {
        local.setItem(name, text)
        return true
      }
      if (!key.endsWith(UNSAVED) || !inLocalStorage(key, keep))
        await use('readwrite', (texts) => texts.put(text, key))
    },
    removeItem(key) {
      inLocalStorage(key, (local, name) => local.removeItem(name))
      return use('readwrite', (texts) => texts.delete(key))
    },
    async listKeys(prefix) {
      const keys = await use<string[]>('readonly', (texts) =>
        texts.getAllKeys(IDBKeyRange.bound(prefix, `${prefix}\uffff`)),
      )
      const names = inLocalStorage(prefix, (local, name) => local.listKeys!(name) as string[]) ?? []
      return keys.concat(names.map((name) => name.slice(scope.length)))
    },
  }
}
