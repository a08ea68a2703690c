import { computed, effect, Signal, untracked } from '@preact/signals-core'
import { describe, expect, test, vi } from 'vitest'
import { findInternals, internals, isReadTracked, setFirstValue } from '../../src/signals/signal-internals.js'

describe('with the installed signals-core', () => {
  const wouldTrack = () => isReadTracked(new Signal(), internals!)

  test('a read counts as tracked in an effect and in a computed that nobody watches, and nowhere else', () => {
    const inEffect: boolean[] = []
    effect(() => void inEffect.push(wouldTrack(), untracked(wouldTrack), wouldTrack()))
    expect(inEffect).toEqual([true, false, true])
    expect([computed(wouldTrack).value, wouldTrack()]).toEqual([true, false])
  })

  test('a first value can be set after the first read, without waking the reader', () => {
    const late = new Signal<unknown>()
    const run = vi.fn(() => void late.value)
    effect(run)
    setFirstValue(late, internals!, 1)
    late.value = 1
    expect([late.peek(), run.mock.calls.length]).toEqual([1, 1])
    late.value = 2
    expect(run).toHaveBeenCalledTimes(2)
  })

  test('the experiment gives the same answer inside an effect', () => {
    const answers: unknown[] = []
    effect(() => void answers.push(findInternals()))
    expect(answers).toEqual([internals])
  })
})

describe('with a signals-core that hides its fields', () => {
  test('the experiment gives up', () => {
    const closedOver = (value: unknown) => {
      const inner = new Signal(value)
      return {
        get value() {
          return inner.value
        },
      } as Signal
    }
    expect(findInternals(closedOver)).toBeUndefined()
  })
})
