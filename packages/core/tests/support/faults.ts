// The mistakes that users' code makes, and the proof that the stores have come through one.

import assert from 'node:assert/strict'
import {
  action,
  applyPatches,
  batch,
  clone,
  computed,
  createHistory,
  effect,
  guard,
  proxy,
  signal,
  snapshot,
  subscribe,
  toPatches,
  transaction,
} from '@frond/core'
import fc from 'fast-check'
import { current } from '../../src/change/change-set.js'
import { hooks } from '../../src/node/hooks.js'
import { isTracking } from '../../src/signals/cells.js'

export const createState = () =>
  proxy({ trigger: 0, count: 0, other: 0, user: { visits: 0 }, list: [0], tags: new Map([['size', 0]]) })

export type State = ReturnType<typeof createState>

export const summaryOf = (state: Pick<State, 'count' | 'other' | 'user' | 'list'> & { tags: any }) =>
  [state.count, state.other, state.user.visits, state.list.at(-1), state.tags.get('size')].join()

/** Each reads what it writes, and so never comes to rest. */
export const writes: Record<string, (state: State) => unknown> = {
  'a number': (state) => state.count++,
  'an object': (state) => (state.user = { visits: state.user.visits + 1 }),
  'an array': (state) => state.list.splice(0, 1, state.list[0] + 1),
  'a Map': (state) => state.tags.set('size', state.tags.get('size')! + 1),
  'a transaction': (state) => transaction(() => state.count++ + state.other++),
}

/** Runs `work` while a reaction is started, and stops that whatever happens. */
function during(stop: () => void, work: () => unknown) {
  try {
    work()
  } finally {
    stop()
  }
}

/** Each is given the write to repeat. */
export const mistakes: Record<string, (state: State, write: () => unknown) => unknown> = {
  throws(_, write) {
    write()
    throw new Error('A mistake')
  },
  'throws undefined'() {
    throw undefined
  },
  'starts an effect that loops': (_, write) => effect(() => void write())(),
  'starts two effects that loop': (state) =>
    during(
      effect(() => void (state.other = state.count + 1)),
      () => effect(() => void (state.count = state.other + 1))(),
    ),
  'loops on a signal'(_, write) {
    const turns = signal(0)
    effect(() => void (turns.value++, write()))()
  },
  'starts two guards that loop': (state, write) =>
    during(guard(state, write), () => during(guard(state, write), write)),
  recurses: function recurse(): number {
    return recurse() + 1
  },
  'recurses with a write': function recurse(state, write) {
    write()
    recurse(state, write)
  },
  'recurses through batches': function recurse(state, write) {
    batch(() => (write(), recurse(state, write)))
  },
  'recurses through actions': function recurse(state, write) {
    action(() => (write(), recurse(state, write)))()
  },
  'recurses through effects': function recurse(state, write) {
    effect(() => void (state.trigger, recurse(state, write)))()
  },
  'recurses through computeds': function recurse(state, write): unknown {
    return computed(() => [state.count, recurse(state, write)]).value
  },
  'recurses through a setter'(_, write) {
    proxy({
      set size(size: number) {
        write()
        this.size = size
      },
    }).size = 1
  },
  'recurses through a getter'(state) {
    const link = (): { length: number } =>
      proxy({
        get length() {
          return state.count + link().length
        },
      })
    return link().length
  },
  'recurses through a list': function recurse(state, write) {
    state.list.forEach(() => (write(), recurse(state, write)))
  },
}

/** So that the stack does not end at the same call each time. */
const atDepth = (depth: number, run: () => unknown): unknown =>
  depth > 0 ? [atDepth(depth - 1, run)] : run()

export const faults = fc.record({
  mistake: fc.constantFrom(...Object.keys(mistakes)),
  write: fc.constantFrom(...Object.keys(writes)),
  depth: fc.nat(40),
})

export type Fault = typeof faults extends fc.Arbitrary<infer Value> ? Value : never

export const writeOf =
  ({ write }: Fault, state: State) =>
  () =>
    writes[write](state)

export const commit = (fault: Fault, state: State) =>
  atDepth(fault.depth, () => mistakes[fault.mistake](state, writeOf(fault, state)))

/** Whoever makes a mistake may get an error. */
export function tolerate(run: () => unknown) {
  try {
    run()
  } catch {
    // What counts is what works afterwards.
  }
}

/** The observers of a store that have done nothing wrong. With `isDeep`, there is a subscriber and a history too. */
export function bystandersOf(state: State, isDeep: boolean) {
  const seen: string[] = []
  const unwatched = computed(() => summaryOf(state))
  const stop = effect(() => void seen.push(summaryOf(state)))
  const replica = proxy(isDeep ? clone(state) : {}) as State
  const heard: Parameters<typeof toPatches>[0][] = []
  const unsubscribe = isDeep ? subscribe(state, (changes) => heard.push(changes), true) : undefined
  const history = isDeep ? createHistory(state) : undefined

  function assertCurrent() {
    const summary = summaryOf(state)
    assert.equal(seen.at(-1), summary, 'an effect is stale')
    assert.equal(unwatched.value, summary, 'a computed is stale')
    if (!isDeep) return
    assert.equal(summaryOf(snapshot(state) as State), summary, 'the snapshot is stale')
    applyPatches(replica, toPatches(heard.splice(0).flat()).patches)
    assert.equal(summaryOf(replica), summary, 'a listener has missed a change')
  }

  function assertWorking() {
    assertCurrent()
    const [before, runs] = [summaryOf(state), seen.length]
    const writeAll = () => Object.values(writes).forEach((write) => write(state))
    assert.throws(() => transaction(() => (writeAll(), assert.fail('Refused'))), /Refused/)
    assert.deepEqual([summaryOf(state), seen.length], [before, runs], 'a rollback has failed')
    batch(writeAll)
    assert.equal(seen.length, runs + 1, 'a batch did not run its effect once')
    assertCurrent()
    if (!history) return
    history.undo()
    assert.equal(summaryOf(state), before, 'an undo has failed')
    assertCurrent()
  }

  return { assertWorking, stop: () => (stop(), unsubscribe?.(), history?.dispose()) }
}

/** Checks that nothing is left open, and that a new store works. */
export function assertRecovered() {
  const { isOpen, isRecording, loopError, journal, guarded, notices, context } = current
  const left = { isOpen, isRecording, loopError, journal, guarded, onRollback: hooks.onRollback }
  assert.deepEqual(
    Object.entries(left).filter(([, value]) => value),
    [],
  )
  assert.deepEqual([notices, context, isTracking()], [[], {}, false])
  const fresh = bystandersOf(createState(), true)
  fresh.assertWorking()
  fresh.stop()
}
