import type { effect as signalEffect, EffectOptions } from '@preact/signals-core'
import { debug } from '../debug/index.js'
import { runEffect, type EffectBody } from '../signals/signals.js'

/**
 * Runs `fn` now, and again after each change set that changes what it read. `fn` may return a clean-up
 * function. Returns the stop function.
 *
 * @example
 * const stop = effect(() => { document.title = state.title })
 */
export function effect(fn: EffectBody, options?: EffectOptions): ReturnType<typeof signalEffect> {
  return (debug?.startEffect ?? runEffect)(fn, options)
}
