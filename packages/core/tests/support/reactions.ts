// The test of mistakes in a framework's own reactions, which each adapter runs.

import { effect, watch } from '@frond/core'
import fc from 'fast-check'
import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { uncaughtIn } from './async.js'
import {
  assertRecovered,
  bystandersOf,
  commit,
  createState,
  faults,
  summaryOf,
  tolerate,
  writeOf,
  type State,
} from './faults.js'
import { fuzzing } from './property.js'

/** Has the framework call `run` with the state, and again when what that read changes. Returns the stop function. */
type Reaction = (state: State, run: (state: State) => string) => () => void

interface Framework {
  /** The first is the one that shows a view. */
  reactions: Record<string, Reaction>
  /** Runs `work`, and waits for the updates. */
  act(work: () => unknown): Promise<void>
}

export function describeMistakesInReactions({ reactions, act }: Framework) {
  const silence = (event: Event) => event.preventDefault()
  beforeEach(() => {
    for (const level of ['warn', 'error'] as const) vi.spyOn(console, level).mockImplementation(() => {})
    window.addEventListener('error', silence)
  })
  afterEach(() => {
    vi.restoreAllMocks()
    window.removeEventListener('error', silence)
  })

  const attempt = (work: () => unknown) =>
    uncaughtIn(async () => await act(() => tolerate(work)).catch(() => {}))

  async function show(state: State) {
    const view = { text: '', stop() {} }
    await act(() => (view.stop = Object.values(reactions)[0](state, (read) => (view.text = summaryOf(read)))))
    return view
  }

  /** Starts `start` beside a view, and checks that view, a new one and the stores after `state.trigger` has changed. */
  async function survive(isDeep: boolean, start: (state: State) => () => void) {
    const state = createState()
    const bystanders = bystandersOf(state, isDeep)
    const views = [await show(state)]
    let stop = () => {}
    await act(() => (stop = start(state)))
    await attempt(() => state.trigger++)
    await attempt(stop)
    expect(views[0].text).toBe(summaryOf(state))
    assertRecovered()
    views.push(await show(state))
    await act(bystanders.assertWorking)
    await act(() => state.count++)
    expect(views.map(({ text }) => text)).toEqual([summaryOf(state), summaryOf(state)])
    await act(() => [bystanders, ...views].forEach(({ stop }) => stop()))
  }

  test.each(Object.keys(reactions))('views and stores outlive any mistake in %s', async (name) => {
    const property = fc.asyncProperty(faults, fc.boolean(), async (fault, isDeep) => {
      let mistakes = 0
      await survive(isDeep, (state) =>
        reactions[name](
          state,
          ({ trigger }) => (trigger > 0 && mistakes++ === 0 && commit(fault, state), ''),
        ),
      )
      expect(mistakes).toBeGreaterThan(0)
    })
    await fc.assert(property, { ...fuzzing(15), endOnFailure: true })
  })

  test('views outlive any mistake in a watcher of Frond’s', async () => {
    const property = fc.asyncProperty(faults, fc.boolean(), (fault, isDeep) =>
      survive(isDeep, (state) =>
        watch(
          () => state.trigger,
          () => commit(fault, state),
        ),
      ),
    )
    await fc.assert(property, { ...fuzzing(15), endOnFailure: true })
  })

  test('a view shows the state in which a loop of effects was stopped', async () => {
    const property = fc.asyncProperty(faults, fc.boolean(), (fault, isDeep) =>
      survive(isDeep, (state) => effect(() => void (state.trigger > 0 && writeOf(fault, state)()))),
    )
    await fc.assert(property, { ...fuzzing(5), endOnFailure: true })
  })
}
