import { doneAfter, idsAfter, makeRow, makeState, range } from '../../shared/data.js'
import { expectEqual } from '../../shared/expect.js'
import { rotate, toggle } from '../libraries/plain.js'
import { immutableWriter, SIZES } from './common.js'

const done = ({ todos }) => todos.map((row) => row.done)

const writeThenSnapshot = {
  id: 'snapshot',
  title: 'Write a row, then take the snapshot',
  headline: 'Write, then take a snapshot',
  libraries: ['frond', 'immer', 'mutative-frozen', 'mutative', 'valtio', 'mobx-state-tree'],
  setup(library, rows) {
    const write = immutableWriter(library, makeState(rows), { onStore: library.toggle, onDraft: toggle })
    let previous, latest
    return {
      run(step) {
        previous = latest
        latest = write(step % rows)
      },
      check(steps) {
        expectEqual('done', done(latest), doneAfter(rows, steps))
        expectEqual('done, a step before', done(previous), doneAfter(rows, steps - 1))
        expectEqual('rows copied', latest.todos.filter((row, i) => row !== previous.todos[i]).length, 1)
      },
    }
  },
}

/** A trial that feeds each result of `produce` to the next call. */
function producing(library, rows, recipe, check) {
  const base = library.immutable(makeState(rows))
  let state = base
  return {
    run: (step) => void (state = library.produce(state, (draft) => recipe(draft, step))),
    check(steps) {
      check(state, steps)
      expectEqual('the base is unchanged', JSON.stringify(base) === JSON.stringify(makeState(rows)), true)
    },
  }
}

export const drafts = {
  id: 'immutable',
  title: 'Snapshots and immutable updates',
  sizes: SIZES,
  libraries: ['frond', 'immer', 'mutative-frozen', 'mutative'],
  unranked: ['mutative'],
  workloads: [
    writeThenSnapshot,
    {
      id: 'produce',
      title: 'Produce: toggle a row',
      headline: '`produce`: change one row',
      setup: (library, rows) =>
        producing(
          library,
          rows,
          (draft, step) => toggle(draft, step % rows),
          (state, steps) => expectEqual('done', done(state), doneAfter(rows, steps)),
        ),
    },
    {
      id: 'produce-tenth',
      title: 'Produce: update every tenth row',
      setup: (library, rows) =>
        producing(
          library,
          rows,
          ({ todos }) => {
            for (let i = 0; i < rows; i += 10) todos[i].owner.rank++
          },
          ({ todos }, steps) =>
            expectEqual(
              'ranks',
              todos.map((row) => row.owner.rank),
              range(rows).map((i) => makeRow(i).owner.rank + (i % 10 === 0 ? steps : 0)),
            ),
        ),
    },
    {
      id: 'produce-move',
      title: 'Produce: move the first row last',
      setup: (library, rows) =>
        producing(library, rows, rotate, ({ todos }, steps) =>
          expectEqual(
            'ids',
            todos.map((row) => row.id),
            idsAfter(rows, steps),
          ),
        ),
    },
    {
      id: 'produce-patches',
      title: 'Produce: toggle a row, with patches',
      setup(library, rows) {
        let result = [library.immutable(makeState(rows))]
        return {
          run: (step) =>
            void (result = library.produceWithPatches(result[0], (draft) => toggle(draft, step % rows))),
          check(steps) {
            const [state, patches, inversePatches] = result
            const i = (steps - 1) % rows
            const expected = doneAfter(rows, steps)
            const show = (list) => list.map(({ path, value }) => `${path.join('.')}=${value}`)
            expectEqual('done', done(state), expected)
            expectEqual('patches', show(patches), [`todos.${i}.done=${expected[i]}`])
            expectEqual('inverse patches', show(inversePatches), [`todos.${i}.done=${!expected[i]}`])
          },
        }
      },
    },
  ],
}
