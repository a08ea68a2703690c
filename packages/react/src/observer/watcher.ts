// signals-core tells an effect of a change by running it, and forgets whatever that run does not read. React renders
// later, so every subscription would be torn down and built again. A watcher takes over the effect's private method
// for a run, which is found by experiment, whatever the build has named it. If that fails, each run gets a new
// effect: slower, and still right.

import { effect, signal, untracked } from '@frond/core'
import { holdForRender } from '../hold-for-render.js'

type Effect = Record<string, (...args: unknown[]) => unknown>

/** The name of the method that is still being called when an effect's function runs. */
function findRunMethod(): string | undefined {
  const probe = signal(0)
  const calls: string[] = []
  let found: string | undefined
  const stop = effect(function (this: object) {
    if (probe.value > 0) return void (found = calls[0])
    const self = this as Effect
    for (const [name, method] of Object.entries<Effect[string]>(Object.getPrototypeOf(self))) {
      self[name] = (...args) => {
        calls.push(name)
        const result = method.apply(self, args)
        calls.pop()
        return result
      }
    }
  })
  probe.value++
  stop()
  return found
}

const runMethod = /* @__PURE__ */ findRunMethod()

/** Calls a listener when something changes that the latest task read. */
export class Watcher {
  private readonly listener: () => void
  private task: (() => void) | undefined
  private effect: Effect | undefined
  private dispose: (() => void) | undefined
  private hasHeard = false

  constructor(listener: () => void) {
    this.listener = listener
  }

  /** Runs `task`, which must not throw, and follows what it reads in place of the last one's. */
  run(task: () => void): void {
    this.task = task
    this.hasHeard = false
    if (this.effect) return void Object.getPrototypeOf(this.effect)[runMethod!].call(this.effect)
    // The new subscription comes first, so that the signals that both use are kept.
    const disposePrevious = this.dispose
    const step = (self: object): void => this.step(self as Effect)
    this.dispose = effect(function (this: object) {
      step(this)
    })
    disposePrevious?.()
  }

  stop(): void {
    this.dispose?.()
    this.effect = this.dispose = undefined
  }

  private step(self: Effect): void {
    if (runMethod && !this.effect) {
      this.effect = self
      self[runMethod] = () => this.hear()
    }
    const { task } = this
    this.task = undefined
    if (task) return task()
    holdForRender()
    untracked(this.listener)
  }

  private hear(): void {
    // Each write makes signals-core check all that was read. So that a burst of writes stays cheap, the second one
    // ends the subscription, by a run that reads nothing. The coming render subscribes again.
    if (this.hasHeard) this.run(holdForRender)
    this.hasHeard = true
    untracked(this.listener)
  }
}
