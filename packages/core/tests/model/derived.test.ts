// Whatever caches a result could serve a stale one, above all when its readers come and go.

import assert from 'node:assert/strict'
import { batch, computed, effect, snapshot, watch } from '@frond/core'
import { describe, test } from 'vitest'
import { containersIn, outline } from '../support/graphs.js'
import { reroll, sometimes, Twins } from '../support/model.js'
import { exactReads, wideReads } from '../support/operations.js'
import { programs, writeLine, type Step } from '../support/programs.js'
import { checkProperty } from '../support/property.js'

const randomRead = (twins: Twins, step: Step) =>
  twins.bind(writeLine(twins.plain, reroll(step, 5), step.dice[9] % 2 ? exactReads : wideReads))

/** Gives some object a getter that reads some container. It is hidden, so that no program reaches it. */
function addGetter(twins: Twins, step: Step) {
  const owners = twins.choose(step)
  if (Object.getPrototypeOf(owners[1]) !== Object.prototype) return
  randomRead(twins, step).forEach((get, side) =>
    Object.defineProperty(owners[side], 'derived', { get, configurable: true }),
  )
}

/** An outline of the data and of its getters' results, which must share their objects with it. */
const outlineWithGetters = (root: object) =>
  outline([root, containersIn(root).map((container: any) => container.derived)])

describe('under random programs', () => {
  test('a computed is right, whether it is watched always, now and then, or never', () => {
    checkProperty(programs(), (program) => {
      const twins = new Twins(program)
      const pairs: [live: () => unknown, plain: () => unknown][] = []
      const stops: (() => void)[] = []
      for (const step of program.steps) {
        const [readLive, readPlain] = randomRead(twins, step)
        const cached = computed(readLive)
        pairs.push([() => cached.value, readPlain])
        const [read] = pairs[step.dice[8] % pairs.length]
        if (sometimes(step, 2)) stops.push(effect(() => void read()))
        if (sometimes(step, 3)) stops.shift()?.()
        twins.write(step)
        const due = pairs.filter((_, at) => (at + step.dice[7]) % 2)
        twins.assertAlike([0, 1].map((side) => due.map((pair) => pair[side]())))
      }
    })
  })

  test('getters are right in the store and in snapshots of any subtree', () => {
    checkProperty(programs(), (program) => {
      const twins = new Twins(program)
      for (const step of program.steps) {
        if (sometimes(step, 2)) addGetter(twins, step)
        twins.write(step)
        const [store, model] = sometimes(step, 3) ? twins.choose(reroll(step, 2)) : twins.evaluate('root')
        const frozen = snapshot(store)
        assert.deepEqual(outlineWithGetters(frozen), outlineWithGetters(model))
        assert.deepEqual(outlineWithGetters(store), outlineWithGetters(model))
        assert.equal(snapshot(store), frozen)
      }
    })
  })

  test.each([
    ['without', 0],
    ['with', 3],
  ])('a watcher of any subtree has its latest snapshot, %s getters', (_, getterEvery) => {
    checkProperty(programs(), (program) => {
      const twins = new Twins(program)
      const watchers: { model: object; latest?: object; stop?: () => void }[] = []
      for (const step of program.steps) {
        if (sometimes(step, 2)) {
          const [store, model] = twins.choose(reroll(step, 2))
          const watcher: (typeof watchers)[0] = { model }
          watcher.stop = watch(
            () => store,
            (next) => (watcher.latest = next),
            { immediate: true, equals: Object.is },
          )
          watchers.push(watcher)
        }
        if (sometimes(step, 5)) watchers.shift()?.stop!()
        batch(() => {
          if (getterEvery && sometimes(step, getterEvery)) addGetter(twins, step)
          twins.write(step)
        })
        for (const { model, latest } of watchers)
          assert.deepEqual(outlineWithGetters(latest!), outlineWithGetters(model))
      }
    })
  })
})
