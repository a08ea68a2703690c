import { doneAfter, makeState, range } from '../../shared/data.js'
import { expectEqual } from '../../shared/expect.js'
import { toggle } from '../libraries/plain.js'
import { fromScratch, readAll, SIZES } from './common.js'

const HISTORY_LIMIT = 100

/** The writes go round the first rows only: reading 100,000 beforehand takes mobx-state-tree too long. */
const writtenRows = (rows) => Math.min(rows, 10_000)

function warmStore(library, size) {
  const state = library.wrap(makeState(size))
  readAll(library, state, writtenRows(size))
  return state
}

function checkToggles(state, rows, toggles) {
  expectEqual(
    'done',
    range(rows).map((i) => state.todos[i].done),
    doneAfter(rows, toggles),
  )
}

function warmHistory(library, size) {
  const history = library.history(makeState(size), HISTORY_LIMIT)
  readAll(library, history.state(), writtenRows(size))
  return history
}

export const changes = {
  id: 'changes',
  title: 'Subscribers, transactions and history',
  sizes: SIZES,
  libraries: ['frond', 'mobx-state-tree', 'valtio-history'],
  workloads: [
    {
      id: 'first-subscribe',
      title: 'Wrap fresh data and subscribe to it',
      libraries: ['frond', 'mobx-state-tree', 'valtio'],
      setup: (library, rows) =>
        fromScratch(rows, {
          make: makeState,
          build(data) {
            const built = { state: library.wrap(data), calls: 0 }
            library.subscribe(built.state, () => void built.calls++)
            return built
          },
          check(built) {
            library.toggle(built.state, rows - 1)
            expectEqual('listener calls', built.calls, 1)
          },
        }),
    },
    {
      id: 'first-snapshot',
      title: 'Wrap fresh data and take its snapshot',
      libraries: ['frond', 'mobx-state-tree', 'valtio'],
      setup: (library, rows) =>
        fromScratch(rows, {
          make: makeState,
          build: (data) => library.snapshot(library.wrap(data)),
          check: (snapshot) => checkToggles(snapshot, rows, 0),
        }),
    },
    {
      id: 'subscriber',
      title: 'Write with a root subscriber',
      libraries: ['frond', 'mobx-state-tree', 'valtio'],
      setup(library, size) {
        const rows = writtenRows(size)
        const state = warmStore(library, size)
        let calls = 0
        library.subscribe(state, () => void calls++)
        return {
          run: (step) => library.toggle(state, step % rows),
          check(steps) {
            expectEqual('listener calls', calls, steps)
            checkToggles(state, rows, steps)
          },
        }
      },
    },
    {
      id: 'transaction',
      title: 'Write in a transaction',
      libraries: ['frond', 'mobx-state-tree'],
      setup(library, size) {
        const rows = writtenRows(size)
        const state = warmStore(library, size)
        return {
          run: (step) => void library.transaction(state, () => toggle(state, step % rows)),
          check(steps) {
            const failure = new Error('This write must be rolled back')
            try {
              library.transaction(state, () => {
                toggle(state, 0)
                throw failure
              })
            } catch (error) {
              if (error !== failure) throw error
            }
            checkToggles(state, rows, steps)
          },
        }
      },
    },
    {
      id: 'history',
      title: 'Write with history on',
      setup(library, size) {
        const rows = writtenRows(size)
        const history = warmHistory(library, size)
        return {
          run: (step) => history.toggle(step % rows),
          check(steps) {
            history.undo()
            checkToggles(history.state(), rows, steps - 1)
          },
        }
      },
    },
    {
      id: 'undo',
      title: 'Undo a write',
      setup(library, size) {
        const rows = writtenRows(size)
        const history = warmHistory(library, size)
        // A write that is never undone, so that one undo too many shows as well as one too few.
        history.toggle(0)
        let toggles = 0
        return {
          maxBatch: HISTORY_LIMIT / 2,
          prepare(batch) {
            for (let i = 0; i < batch; i++) history.toggle(++toggles % rows)
          },
          run: () => void history.undo(),
          check: () => checkToggles(history.state(), rows, 1),
        }
      },
    },
    {
      id: 'undo-filter',
      title: 'Assign a filtered list, and undo it',
      setup(library, size) {
        const history = library.history(makeState(size), HISTORY_LIMIT)
        const drop = (id) =>
          history.edit((state) => (state.todos = state.todos.filter((row) => row.id !== id)))
        // A removal that is never undone, so that one undo too many shows as well as one too few.
        drop(0)
        return {
          run(step) {
            drop(1 + ((step * 7919) % (size - 1)))
            history.undo()
          },
          check: () =>
            expectEqual(
              'ids',
              history.state().todos.map((row) => row.id),
              range(size).slice(1),
            ),
        }
      },
    },
  ],
}
