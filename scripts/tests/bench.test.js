import { expect, it } from 'vitest'
import { compare } from '../../bench/report/compare.js'
import { takeTurns } from '../../bench/runner/turns.js'

const workload = { id: 'read', libraries: ['frond', 'mobx', 'vue'] }

/**
 * Measures three sets, in which a library's turns give what its function says.
 * @param {Record<string, (set: number, turn: number) => number | Promise<number>>} figures
 * @param {{ wrong?: string, timeout?: number }} options `wrong` is a library whose check fails.
 */
async function measure(figures, { wrong, timeout = 60_000 } = {}) {
  /** @type {string[]} */
  const order = []
  let open = 0
  const runs = Object.entries(figures).map(([library, figure]) => {
    let sets = 0
    async function start() {
      const set = sets++
      let turn = 0
      let isOpen = true
      open++
      return {
        async warmUp() {},
        turn: async () => (order.push(library), figure(set, turn++)),
        check: async () => expect(library).not.toBe(wrong),
        close: async () => void (isOpen && ((isOpen = false), open--)),
      }
    }
    return { library, isPeer: library !== 'frond', start }
  })
  const outcomes = await takeTurns(runs, { least: 3, most: 3 }, timeout)
  expect(open).toBe(0)
  const results = Object.fromEntries(runs.map(({ library }, i) => [`read 10 ${library}`, outcomes[i]]))
  return { order, outcomes, comparison: compare(workload, 10, results) }
}

it('lets the libraries take turns, and stops early for one that is far behind', async () => {
  const { order, outcomes } = await measure({ frond: () => 9, mobx: () => 2, vue: () => 9 })
  expect(order.slice(0, 6)).toEqual(['frond', 'mobx', 'vue', 'mobx', 'vue', 'frond'])
  expect(outcomes.map(({ sets }) => sets.length)).toEqual([3, 3, 1])
  expect(outcomes[2].sets).toEqual([[9, 9, 9]])
})

it('pairs the turns, so that a slow spell of the machine cancels out', async () => {
  /** @type {(set: number, turn: number) => number} */
  const slowness = (set, turn) => 1 + set * turn
  const { comparison } = await measure({ frond: slowness, mobx: (set, turn) => 2 * slowness(set, turn) })
  expect(comparison).toEqual({ peer: 'mobx', lead: 2, low: 2, high: 2, outcome: 'win' })
})

it.each([
  ['win', [1.05, 1.2, 1.3]],
  ['loss', [0.5, 0.8, 0.95]],
  ['tie', [0.9, 1.5, 1.6]],
  ['tie', [1.02, 1.05, 1.08]],
])('calls a %s where the sets give leads of %j', async (outcome, leads) => {
  const { comparison } = await measure({ frond: () => 1, mobx: (set) => leads[set] })
  expect(comparison).toMatchObject({ lead: leads[1], outcome })
})

it('gives no figure for a library whose result is wrong, or that does not answer', async () => {
  const figures = { frond: () => 1, mobx: () => 1, vue: () => new Promise(() => {}) }
  const { outcomes, comparison } = await measure(figures, { wrong: 'mobx', timeout: 20 })
  expect(outcomes.map(({ status }) => status)).toEqual(['ok', 'failed', 'timeout'])
  expect(comparison).toBeUndefined()
})
