import { action, signal } from '@frond/core'
import { notify, state } from './state.js'

/** A change that was turned down, with a message for the visitor. Any other error is a bug. */
export class Refusal extends Error {}

export const lastCommand = signal<{ name: string; startedAt: number } | undefined>(undefined)

/** Marks the start of something that the visitor asked for, so that the page can time it. */
export function begin(name: string): void {
  lastCommand.value = { name, startedAt: performance.now() }
  state.notice = null
}

/** If the work is refused, shows why and returns false. */
export function run(name: string, work: () => void): boolean {
  begin(name)
  try {
    work()
    return true
  } catch (error) {
    if (!(error instanceof Refusal)) throw error
    notify('error', error.message)
    return false
  }
}

/** Makes each call of `change` all or nothing, one undo step, and one named entry in DevTools. */
export function command<Args extends unknown[]>(
  name: string,
  change: (...args: Args) => void,
): (...args: Args) => boolean {
  const transact = action(change, name)
  return (...args) => run(name, () => transact(...args))
}
