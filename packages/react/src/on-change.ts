import { effect, untracked } from '@frond/core'

/**
 * Calls `listener` once, when anything that `read` reads next changes. Returns the function that stops it
 * sooner. `read` is not run again, so a burst of writes costs no more than its first.
 */
export function onChange(read: () => unknown, listener: () => void): () => void {
  let hasRead = false
  // An effect that reads nothing has no subscription left.
  return effect(() => {
    if (hasRead) return untracked(listener)
    hasRead = true
    read()
  })
}
