import { expect, it } from 'vitest'
import { compare } from '../../bench/report/compare.js'
import { interleave } from '../../bench/runner/rounds.js'

const workload = { id: 'read', libraries: ['frond', 'mobx', 'vue'] }

/**
 * Runs five rounds in which each library's medians are the given ones.
 * @param {Record<string, number[]>} medians
 */
async function measure(medians) {
  /** @type {string[]} */
  const order = []
  const runs = Object.entries(medians).map(([library, list]) => ({
    library,
    isPeer: library !== 'frond',
    async once() {
      const median = list[order.filter((other) => other === library).length]
      order.push(library)
      return { median, low: median, high: median, samples: 1 }
    },
  }))
  const measured = await interleave(runs, { least: 5, most: 5 })
  const results = Object.fromEntries(runs.map(({ library }, i) => [`read 10 ${library}`, measured[i]]))
  return { order, comparison: compare(workload, 10, results) }
}

it('lets the libraries take turns, and measures one that is far behind only once', async () => {
  const { order } = await measure({ frond: [1, 1, 1, 1, 1], mobx: [2, 2, 2, 2, 2], vue: [9] })
  expect(order.slice(0, 7)).toEqual(['frond', 'mobx', 'vue', 'mobx', 'frond', 'frond', 'mobx'])
  expect(order).toHaveLength(11)
})

it.each([
  ['win', [10, 11, 12, 13, 99], 20 / 12],
  ['tie', [10, 11, 12, 19, 19], 20 / 12],
  ['loss', [23, 24, 25, 26, 27], 20 / 25],
])('calls a %s by the spreads, without the slowest round', async (outcome, frond, lead) => {
  const { comparison } = await measure({ frond, mobx: [18, 19, 20, 21, 22] })
  expect(comparison).toEqual({ peer: 'mobx', lead, outcome })
})
