import { unref } from './runtime.js'

interface Timer {
  /** Fires after `delay` milliseconds, unless it is set to fire sooner. */
  fireWithin(delay: number, options?: { keepAlive: boolean }): void
  cancel(): void
}

export function createTimer(fire: () => void): Timer {
  // One timer for each delay, so that nothing depends on a clock that the user can set.
  const timers = new Map<number, ReturnType<typeof setTimeout>>()

  function cancel(): void {
    timers.forEach((timer) => clearTimeout(timer))
    timers.clear()
  }

  function onTime(): void {
    cancel()
    fire()
  }

  return {
    fireWithin(delay, { keepAlive } = { keepAlive: true }) {
      if (timers.has(delay)) return
      timers.set(delay, setTimeout(onTime, delay))
      if (!keepAlive) unref(timers.get(delay))
    },
    cancel,
  }
}
