import { range, sum, visits } from '../../shared/data.js'
import { expectEqual } from '../../shared/expect.js'
import { fromScratch, observe, observeEach, SIZES } from './common.js'

const wrap = (library, collection) => library.wrap({ collection }).collection
const mapOf = (library, size, valueOf) => wrap(library, new Map(range(size).map((i) => [i, valueOf(i)])))

function filling(library, size, Collection, add) {
  return fromScratch(size, {
    make: () => new Collection(),
    build(empty, count) {
      const collection = wrap(library, empty)
      for (let i = 0; i < count; i++) add(collection, i, i)
      return collection
    },
    check: (collection) => expectEqual('values', [...collection.values()], range(size)),
  })
}

export const collections = {
  id: 'collections',
  title: 'Map and Set',
  sizes: SIZES,
  noun: 'entries',
  libraries: ['frond', 'mobx', 'vue'],
  workloads: [
    {
      id: 'map-fill',
      title: 'Map: fill an empty one',
      setup: (library, size) => filling(library, size, Map, library.mapSet),
    },
    {
      id: 'map-get',
      title: 'Map: get a key outside any effect',
      setup(library, size) {
        const map = mapOf(library, size, (i) => i % 7)
        let total = 0
        return {
          run: (step) => void (total += map.get(step % size)),
          check: (steps) =>
            expectEqual('total', total, sum(range(size).map((i) => (i % 7) * visits(i, size, steps)))),
        }
      },
    },
    {
      id: 'map-set',
      title: 'Map: set a key; every key has an effect',
      setup(library, size) {
        const map = mapOf(library, size, () => 0)
        const log = observeEach(library, size, Number, (key) => map.get(key))
        return {
          run: (step) => library.mapSet(map, step % size, Math.floor(step / size) + 1),
          check(steps) {
            expectEqual('effect runs', log.runs, size + steps)
            expectEqual(
              'values',
              log.seen,
              range(size).map((i) => visits(i, size, steps)),
            )
          },
        }
      },
    },
    {
      id: 'map-iterate',
      title: 'Map: set a key; an effect sums the values',
      setup(library, size) {
        const map = mapOf(library, size, () => 0)
        const log = observe(library, () => {
          let total = 0
          for (const value of map.values()) total += value
          return total
        })
        return {
          run: (step) => library.mapSet(map, step % size, Math.floor(step / size) + 1),
          check(steps) {
            expectEqual('effect runs', log.runs, 1 + steps)
            expectEqual('total', log.seen, steps)
          },
        }
      },
    },
    {
      id: 'set-fill',
      title: 'Set: fill an empty one',
      setup: (library, size) => filling(library, size, Set, library.setAdd),
    },
    {
      id: 'set-toggle',
      title: 'Set: delete and add a member; an effect reads the size',
      setup(library, size) {
        const set = wrap(library, new Set(range(size)))
        const log = observe(library, () => set.size)
        return {
          run(step) {
            library.setDelete(set, step % size)
            library.setAdd(set, step % size)
          },
          check(steps) {
            expectEqual('effect runs', log.runs, 1 + 2 * steps)
            expectEqual('size', log.seen, size)
            expectEqual('first member', set.values().next().value, steps % size)
          },
        }
      },
    },
  ],
}
