import {
  action,
  batch,
  computed,
  createHistory,
  effect,
  guard,
  liveList,
  produce,
  proxy,
  ref,
  signal,
  snapshot,
  stage,
  subscribe,
  touch,
  transaction,
  watch,
} from '@frond/core'
import { trace } from '@frond/core/devtools'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { uncaughtIn } from '../support/async.js'
import {
  assertRecovered,
  bystandersOf,
  commit,
  createState,
  faults,
  tolerate,
  writeOf,
  type State,
} from '../support/faults.js'
import { fuzzing } from '../support/property.js'

/** Has `run` called when `state.trigger` changes, and returns the function that stops that. */
type Place = (state: State, run: () => any) => () => void

const onTrigger = (state: State, read: () => unknown) => effect(() => void (state.trigger, read()))

const reactions: Record<string, Place> = {
  'an effect': onTrigger,
  'a clean-up': (state, run) => effect(() => (state.trigger, run)),
  'a computed'(state, run) {
    const result = computed(() => [state.trigger, run()])
    return effect(() => void result.value)
  },
  'a getter'(state, run) {
    const holder = proxy({
      get result() {
        return [state.trigger, run()]
      },
    })
    return watch(() => holder, Boolean)
  },
  "a signal's unwatched hook"(state, run) {
    return onTrigger(state, () => signal(0, { unwatched: run }).value)
  },
  "a watcher's selector": (state, run) => watch(() => [state.trigger, run()], Boolean),
  "a watcher's listener": (state, run) => watch(() => state.trigger, run),
  "a watcher's comparator": (state, run) => watch(() => state.trigger, Boolean, { equals: run }),
  "a live list's filter"(state, run) {
    const list = liveList(proxy([{}]), { where: () => [state.trigger, run()] })
    return effect(() => void list.length)
  },
  "a live list's order"(state, run) {
    const list = liveList(proxy([{}]), { sortBy: () => (run(), state.trigger) })
    return effect(() => void list[0])
  },
  "a trace's listener"(state, run) {
    // On a store of its own, or each write of a recursion would take a stack.
    const traced = proxy({ trigger: 0 })
    trace(traced, { onWrite: run })
    return effect(() => void (traced.trigger = state.trigger))
  },
  'a guard': (state, run) => guard(state, () => void run()),
  'a listener': (state, run) => subscribe(state, run),
  'a sync listener': (state, run) => subscribe(state, run, true),
  "a listener's filter": (state, run) => subscribe(state, Boolean, { filter: run }),
  "a history's filter": (state, run) => createHistory(state, { filter: run }).dispose,
}

/** Each calls `run` at once. */
const calls: Record<string, (state: State, run: () => any) => unknown> = {
  'a handler': (_, run) => run(),
  'a batch': (state, run) => batch(() => (state.other++, run())),
  'a transaction': (state, run) => transaction(() => (state.other++, run()), 'named'),
  'an action': (_, run) => action(run, { origin: 'test' })(),
  "a draft's recipe": (state, run) => produce(state, (draft) => void (draft.other++, run())),
  "a stage's recipe": (state, run) => stage(state, () => (state.other++, run())).commit(),
  "a sort's comparator": (_, run) => proxy([2, 1]).sort(run),
  "a list's callback": (state, run) => state.list.map(run),
  'a setter': (_, run) => Reflect.set(proxy(Object.defineProperty({}, 'size', { set: run })), 'size', 1),
  "a ref's toSnapshot"(_, run) {
    const holder = proxy({ editor: ref({}, run) })
    touch(holder, 'editor')
    snapshot(holder)
  },
}

const steps = fc.record({
  fault: faults,
  call: fc.constantFrom(...Object.keys(calls)),
  isDeep: fc.boolean(),
})

test.each([...Object.keys(reactions), 'no reaction'])('stores outlive any mistake in %s', async (place) => {
  const property = fc.asyncProperty(steps, async ({ fault, call, isDeep }) => {
    const state = createState()
    const bystanders = bystandersOf(state, isDeep)
    let isArmed = false
    let mistakes = 0
    const run = () => {
      if (!isArmed) return
      isArmed = false
      mistakes++
      calls[call](state, () => commit(fault, state))
    }
    const stop = reactions[place]?.(state, run)
    await uncaughtIn(() => {
      isArmed = true
      tolerate(stop ? () => state.trigger++ : run)
    })
    await uncaughtIn(() => stop?.())
    expect(mistakes).toBe(1)
    assertRecovered()
    bystanders.assertWorking()
    bystanders.stop()
  })
  await fc.assert(property, { ...fuzzing(15), endOnFailure: true })
})

// A listener that is not sync is in `loops.test.ts`: its loop is slowed down, and not ended.
// A trace's is a sync listener, and would take a stack for each turn.
const canLoop = Object.keys(reactions).filter((place) => !/^a (listener|trace's listener)$/.test(place))

test.each(canLoop)('stores outlive %s that writes whenever it runs', async (place) => {
  const property = fc.asyncProperty(faults, fc.boolean(), async (fault, isDeep) => {
    const state = createState()
    const bystanders = bystandersOf(state, isDeep)
    let isArmed = false
    const stop = reactions[place](state, () => isArmed && void (writeOf(fault, state)(), state.trigger++))
    await uncaughtIn(() => {
      isArmed = true
      tolerate(() => state.trigger++)
      isArmed = false
    })
    stop()
    assertRecovered()
    bystanders.assertWorking()
    bystanders.stop()
  })
  await fc.assert(property, { ...fuzzing(/listener|history|live/.test(place) ? 1 : 10), endOnFailure: true })
})
