import { makeRow, makeState, range, sum, visits } from '../../shared/data.js'
import { expectEqual } from '../../shared/expect.js'
import { setKey } from '../libraries/plain.js'
import { fromScratch, immutableWriter, observeEach, STORES } from './common.js'

const WIDE = { sizes: [100_000], noun: 'keys' }
/** Without tracked reads, every observer of one object hears every write to it: other work than the rest do. */
const TRACKING = STORES.filter((id) => id !== 'valtio')

const makeKeys = (size) => range(size).map((i) => `key${i}`)
const makeRecord = (keys, value) => ({ record: Object.fromEntries(keys.map((key) => [key, value])) })
const rounds = (size, steps) => range(size).map((i) => visits(i, size, steps))

function sharingOneOwner(library, rows) {
  const owner = library.share({ name: 'Everyone', rank: 0 })
  return { todos: range(rows).map((i) => ({ ...makeRow(i), owner })) }
}

function observeIndices(library, rows) {
  const state = library.wrap(makeState(rows))
  return { state, log: observeEach(library, rows, Number, (i) => library.idAt(state, i)) }
}

export const shapes = {
  id: 'shapes',
  title: 'Wide, shared and heavily observed data',
  sizes: [10_000],
  libraries: STORES,
  workloads: [
    {
      id: 'wide-wrap',
      title: 'Wrap a record and read every key',
      ...WIDE,
      setup(library, size) {
        const keys = makeKeys(size)
        return fromScratch(size, {
          make: (count) => makeRecord(keys.slice(0, count), 1),
          build(data, count) {
            const state = library.wrap(data)
            let total = 0
            for (let i = 0; i < count; i++) total += library.getKey(state, keys[i])
            return { state, total }
          },
          check: ({ total }) => expectEqual('total', total, size),
        })
      },
    },
    {
      id: 'wide-write',
      title: 'Write a key; every key has an effect',
      ...WIDE,
      libraries: TRACKING,
      setup(library, size) {
        const keys = makeKeys(size)
        const state = library.wrap(makeRecord(keys, 0))
        const log = observeEach(
          library,
          size,
          (i) => keys[i],
          (key) => library.getKey(state, key),
        )
        return {
          run: (step) => library.setKey(state, keys[step % size], Math.floor(step / size) + 1),
          check(steps) {
            expectEqual('effect runs', log.runs, size + steps)
            expectEqual('values', log.seen, rounds(size, steps))
          },
        }
      },
    },
    {
      id: 'wide-snapshot',
      title: 'Write a key, then take the snapshot',
      ...WIDE,
      libraries: ['frond', 'valtio', 'immer', 'mutative-frozen', 'mutative'],
      unranked: ['mutative'],
      setup(library, size) {
        const keys = makeKeys(size)
        const write = immutableWriter(library, makeRecord(keys, 0), { onStore: setKey, onDraft: setKey })
        let latest
        return {
          run: (step) => void (latest = write(keys[step % size], Math.floor(step / size) + 1)),
          check: (steps) => expectEqual('values', Object.values(latest.record), rounds(size, steps)),
        }
      },
    },
    {
      id: 'shared-effects',
      title: 'Write an object that all rows share; each has an effect',
      // Legend-State's observables are paths, so it has no notion of one object in two places.
      libraries: STORES.filter((id) => id !== 'legend'),
      setup(library, rows) {
        const state = library.wrap(sharingOneOwner(library, rows))
        const log = observeEach(
          library,
          rows,
          (i) => library.row(state, i),
          (row) => row.owner.rank,
        )
        return {
          run: (step) => library.setRank(state, 0, step + 1),
          check(steps) {
            expectEqual('effect runs', log.runs, rows * (1 + steps))
            expectEqual('sum of ranks', sum(log.seen), rows * steps)
          },
        }
      },
    },
    {
      id: 'shared-subscriber',
      title: 'Write that object with a root subscriber',
      libraries: ['frond', 'valtio'],
      setup(library, rows) {
        const state = library.wrap(sharingOneOwner(library, rows))
        let calls = 0
        library.subscribe(state, () => void calls++)
        return {
          run: (step) => library.setRank(state, 0, step + 1),
          check(steps) {
            expectEqual('listener calls', calls, steps)
            expectEqual('last rank', library.rank(state, rows - 1), steps)
          },
        }
      },
    },
    {
      id: 'shared-snapshot',
      title: 'Write that object, then take the snapshot',
      libraries: ['frond', 'valtio'],
      setup(library, rows) {
        const write = immutableWriter(library, sharingOneOwner(library, rows), { onStore: library.setRank })
        let latest
        return {
          run: (step) => void (latest = write(0, step + 1)),
          check: (steps) =>
            expectEqual('sum of ranks', sum(latest.todos.map((row) => row.owner.rank)), rows * steps),
        }
      },
    },
    {
      id: 'indices-replace',
      title: 'Replace a row; every index has an effect',
      libraries: TRACKING,
      setup(library, rows) {
        const { state, log } = observeIndices(library, rows)
        return {
          run: (step) => library.replaceRow(state, step % rows, makeRow(rows + step)),
          check(steps) {
            expectEqual('effect runs', log.runs, rows + steps * (library.tracksWholeArrays ? rows : 1))
            expectEqual(
              'ids',
              log.seen,
              rounds(rows, steps).map((round, i) => i + round * rows),
            )
          },
        }
      },
    },
    {
      id: 'indices-push',
      title: 'Push and pop a row; every index has an effect',
      libraries: TRACKING,
      setup(library, rows) {
        const { state, log } = observeIndices(library, rows)
        let pushed = 0
        return {
          run(step) {
            library.push(state, makeRow(rows + step))
            if (library.idAt(state, rows) === rows + step) pushed++
            library.pop(state)
          },
          check(steps) {
            expectEqual('effect runs', log.runs, rows + (library.tracksWholeArrays ? 2 * steps * rows : 0))
            expectEqual('rows pushed', pushed, steps)
            expectEqual('ids', library.ids(state), range(rows))
          },
        }
      },
    },
  ],
}
