import { doneAfter, idsAfter, makeRow, makeState, range, sum, visits } from '../../shared/data.js'
import { expectEqual } from '../../shared/expect.js'
import { summarize } from '../../shared/sample.js'
import { plain } from '../libraries/plain.js'
import { fromScratch, heapUsed, observe, observeEach, readAll, SIZES, STORES } from './common.js'

function wrapWithEffects(library, data, rows) {
  const state = library.wrap(data)
  return { state, log: observeEach(library, rows, (i) => library.row(state, i), library.showRow) }
}

function checkRowEffects(log, rows, toggles) {
  expectEqual('effect runs', log.runs, rows + toggles)
  expectEqual('done', log.seen, doneAfter(rows, toggles))
}

/** Shows that the effects ran, and that they are alive. */
function checkNewEffects(library, { state, log }, rows) {
  library.toggle(state, 0)
  checkRowEffects(log, rows, 1)
}

export const rows = {
  id: 'rows',
  title: 'Reads, writes and effects',
  sizes: SIZES,
  libraries: STORES,
  workloads: [
    {
      id: 'wrap-read',
      title: 'Wrap fresh data and read every row',
      headline: 'Make a store and read every row',
      setup: (library, rows) =>
        fromScratch(rows, {
          make: makeState,
          build(data, size) {
            const state = library.wrap(data)
            return { state, total: readAll(library, state, size) }
          },
          check: ({ total }) => expectEqual('total', total, readAll(plain, makeState(rows), rows)),
        }),
    },
    {
      id: 'wrap-effects',
      title: 'Wrap it and give every row an effect',
      setup: (library, rows) =>
        fromScratch(rows, {
          make: makeState,
          build: (data, size) => wrapWithEffects(library, data, size),
          check: (built) => checkNewEffects(library, built, rows),
        }),
    },
    {
      id: 'read',
      title: 'Read a nested field outside any effect',
      headline: 'Read a nested field',
      unranked: ['valtio'],
      setup(library, rows) {
        const state = library.wrap(makeState(rows))
        readAll(library, state, rows)
        let total = 0
        return {
          run: (step) => void (total += library.rank(state, step % rows)),
          check(steps) {
            const ranks = range(rows).map((i) => makeRow(i).owner.rank * visits(i, rows, steps))
            expectEqual('total', total, sum(ranks))
          },
        }
      },
    },
    {
      id: 'toggle',
      title: 'Toggle a row; every row has an effect',
      headline: 'Write to a watched row',
      setup(library, rows) {
        const { state, log } = wrapWithEffects(library, makeState(rows), rows)
        return {
          run: (step) => library.toggle(state, step % rows),
          check: (steps) => checkRowEffects(log, rows, steps),
        }
      },
    },
    {
      id: 'filter',
      title: 'Toggle a row; an effect filters the list',
      unranked: ['valtio', 'legend'],
      setup(library, rows) {
        const state = library.wrap(makeState(rows))
        const log = observe(library, () => library.countDone(state), state)
        return {
          run: (step) => library.toggle(state, step % rows),
          check(steps) {
            expectEqual('effect runs', log.runs, 1 + steps)
            expectEqual('rows done', log.seen, doneAfter(rows, steps).filter(Boolean).length)
          },
        }
      },
    },
    {
      id: 'move',
      title: 'Move the first row last; an effect maps the list',
      setup(library, rows) {
        const state = library.wrap(makeState(rows))
        const log = observe(library, () => library.ids(state), state, library.batchedEffect)
        return {
          run: () => library.rotate(state),
          check(steps) {
            expectEqual('effect runs', log.runs, 1 + steps)
            expectEqual('ids', log.seen, idsAfter(rows, steps))
          },
        }
      },
    },
    {
      id: 'move-items',
      title: 'Move the first row last; an effect lists the rows and reads no field',
      libraries: ['frond', 'mobx', 'vue'],
      setup(library, rows) {
        const state = library.wrap(makeState(rows))
        const log = observe(library, () => state.todos.map((row) => row), state, library.batchedEffect)
        return {
          run: () => library.rotate(state),
          check(steps) {
            expectEqual('effect runs', log.runs, 1 + steps)
            expectEqual(
              'ids',
              log.seen.map((row) => row.id),
              idsAfter(rows, steps),
            )
          },
        }
      },
    },
    {
      id: 'heap',
      title: 'Heap a row, with an effect on each',
      headline: 'Memory for each watched row',
      unit: 'bytes',
      weigh(library, rows) {
        // Compiled code and hidden classes are no part of a row's cost.
        const small = wrapWithEffects(library, makeState(100), 100)
        checkNewEffects(library, small, 100)
        const before = heapUsed()
        const built = wrapWithEffects(library, makeState(rows), rows)
        const after = heapUsed()
        checkNewEffects(library, built, rows)
        return summarize([(after - before) / rows])
      },
    },
  ],
}
