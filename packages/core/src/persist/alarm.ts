import { unref } from './platform.js'

interface Alarm {
  /** Rings after `delay` milliseconds, unless it is set to ring sooner. */
  ringWithin(delay: number, options?: { keepAlive: boolean }): void
  cancel(): void
}

export function createAlarm(ring: () => void): Alarm {
  // One timer for each delay, so that nothing depends on a clock that the user can set.
  const timers = new Map<number, ReturnType<typeof setTimeout>>()

  function cancel(): void {
    timers.forEach((timer) => clearTimeout(timer))
    timers.clear()
  }

  function onTime(): void {
    cancel()
    ring()
  }

  return {
    ringWithin(delay, { keepAlive } = { keepAlive: true }) {
      if (timers.has(delay)) return
      timers.set(delay, setTimeout(onTime, delay))
      if (!keepAlive) unref(timers.get(delay))
    },
    cancel,
  }
}
