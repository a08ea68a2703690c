import { effect, untracked } from '@frond/core'
import { holdForRender } from './hold-for-render.js'

/**
 * Calls `listener` when anything that `read` reads next changes. Returns the function that stops it sooner.
 * Unless the listener returns `true`, `read` is not run again, so a burst of writes costs no more than its first.
 */
export function onChange(read: () => unknown, listener: () => boolean | void): () => void {
  let isFirst = true
  return effect(() => {
    // An effect that reads nothing has no subscription left, but the render that follows will read much the same.
    if (isFirst || untracked(listener)) read()
    else holdForRender()
    isFirst = false
  })
}
