import { effect, signal } from '@preact/signals-core'
import { current } from '../change/change-set.js'
import { untracked } from '../signals/trackers.js'

/**
 * Runs `fn` once no write can be rolled back: at once, or as the running batch or transaction ends, either way.
 *
 * @example
 * socket.onmessage = ({ data }) => afterChangeSet(() => applyMessage(data))
 */
export function afterChangeSet(fn: () => void): void {
  if (!current.isOpen) return untracked(fn)
  // Effects wait for the end of a change set.
  const isDue = signal(false)
  const stop = effect(() => {
    if (!isDue.value) return
    untracked(fn)
    stop()
  })
  isDue.value = true
}
