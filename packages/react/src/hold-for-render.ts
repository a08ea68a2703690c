import { holdSignals } from '@frond/core/adapter'
import { later } from './builtins.js'

/**
 * React does not say when it has rendered, and may never commit. It renders a store's change in a microtask, or
 * a few later inside a test's `act`, so this many are enough. A later render only has to make its signals again.
 */
const MICROTASKS_UNTIL_RENDER = 10

let isHolding = false

/** Keeps the signals that a component stops reading until React has rendered, since it will read much the same. */
export function holdForRender(): void {
  if (isHolding) return
  isHolding = true
  const { release } = holdSignals()
  let left = MICROTASKS_UNTIL_RENDER
  later(function wait() {
    isHolding = --left > 0
    if (isHolding) later(wait)
    else release()
  })
}
