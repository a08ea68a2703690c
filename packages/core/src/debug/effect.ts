import type { EffectOptions } from '@preact/signals-core'
import { runEffect, type EffectBody, type StopEffect } from '../signals/signals.js'
import { countSteps } from '../signals/stack.js'
import { Reaction } from './reaction.js'

/** An effect that `why` can be asked about, and that a loop's error can name. */
export function startEffect(fn: EffectBody, options: EffectOptions | undefined): StopEffect {
  countSteps(2)
  const reaction = new Reaction(options?.name ?? fn.name)
  const stop = runEffect(function (this: { dispose(): void }) {
    reaction.effect = this
    const cleanUp = reaction.run(() => fn.call(this))
    return typeof cleanUp === 'function' ? () => reaction.act(cleanUp) : undefined
  }, options)
  reaction.addHandle(stop)
  return stop
}
