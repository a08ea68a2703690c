import { doneAfter, makeState } from '../../shared/data.js'
import { expectEqual } from '../../shared/expect.js'
import { fromScratch, SIZES } from './common.js'

/** A `localStorage` in memory. Like the real one, it reads all of a text that it is given. */
function memoryStorage(texts = new Map()) {
  return {
    texts,
    get length() {
      return texts.size
    },
    key: (index) => [...texts.keys()][index],
    getItem: (key) => texts.get(key) ?? null,
    setItem: (key, text) => void texts.set(key, (Number(text), text)),
    removeItem: (key) => void texts.delete(key),
  }
}

/** A storage in which the library has saved `rows` rows, and the store that did so. */
function filled(library, rows) {
  const storage = memoryStorage()
  const store = library.persisted(storage)
  store.fill(makeState(rows).todos)
  return { storage, store }
}

const checkDone = (store, rows, toggles) =>
  expectEqual(
    'done',
    store.todos().map((row) => row.done),
    doneAfter(rows, toggles),
  )

export const storage = {
  id: 'storage',
  title: 'Saving and loading',
  sizes: SIZES,
  libraries: ['frond', 'zustand', 'json'],
  unranked: ['json'],
  workloads: [
    {
      id: 'save',
      title: 'Edit one row and save',
      setup(library, rows) {
        const { storage, store } = filled(library, rows)
        return {
          run: (step) => store.toggle(step % rows),
          check: (steps) => checkDone(library.persisted(storage), rows, steps),
        }
      },
    },
    {
      id: 'load',
      title: 'Load a saved store',
      headline: 'Load a saved store',
      setup(library, rows) {
        const texts = new Map()
        function textOf(size) {
          if (!texts.has(size)) {
            const { storage, store } = filled(library, size)
            store.stop?.()
            texts.set(size, storage.getItem('app'))
          }
          return texts.get(size)
        }
        let last
        return fromScratch(rows, {
          make(size) {
            last?.stop?.()
            return memoryStorage(new Map([['app', textOf(size)]]))
          },
          build: (storage) => (last = library.persisted(storage)),
          check: (store) => checkDone(store, rows, 0),
        })
      },
    },
  ],
}
