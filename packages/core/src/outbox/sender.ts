// Sends the head of the queue until the server has answered it, and then the next.

import { listen } from '../persist/storage/runtime.js'
import type { Tabs } from './tabs.js'
import type { Outcome, Progress } from './types.js'

const FIRST_WAIT = 250
const LONGEST_WAIT = 30_000
/** How long a mutation is left to the tab that made it, and how long another tab's news may take to arrive. */
const GRACE = 200

/** The mutation that is due. */
export interface Head {
  readonly progress: Progress
  /** Whether this tab made it. */
  readonly isOwn: boolean
  /** Whether it is still due, as it was. */
  isCurrent(): boolean
  send(): unknown
  report(progress: Progress): void
  end(outcome: Outcome): void
}

interface Options {
  readonly head: () => Head | undefined
  readonly shouldRetry: (error: unknown, attempts: number) => boolean
  readonly tabs: Tabs | undefined
  readonly signal: AbortSignal
  readonly whenLoaded: () => Promise<unknown>
}

const isOffline = (): boolean => globalThis.navigator?.onLine === false

/** Returns the function to call when the queue has changed. */
export function createSender({ head, shouldRetry, tabs, signal, whenLoaded }: Options): () => void {
  let isRunning = false
  /** Ends the wait for the next attempt. */
  let interrupt: (() => void) | undefined
  let waitingFor: Head | undefined

  /** Ends early when the network returns, or when there is another head. */
  function pause(due: Head, delay?: number): Promise<void> {
    return new Promise((resolve) => {
      const timer = delay === undefined ? undefined : setTimeout(end, delay)
      const stops = [listen(globalThis.window ?? globalThis, 'online', end), listen(signal, 'abort', end)]
      function end(): void {
        clearTimeout(timer)
        for (const stop of stops) stop()
        waitingFor = interrupt = undefined
        resolve()
      }
      waitingFor = due
      interrupt = end
    })
  }

  async function attempt(due: Head): Promise<void> {
    if (signal.aborted || !due.isCurrent()) return
    const attempts = due.progress.attempts + 1
    due.report({ ...due.progress, status: 'sending', attempts })
    let outcome: Outcome
    try {
      outcome = { reply: await due.send() }
    } catch (error) {
      outcome = { error }
    }
    if (signal.aborted) return
    if ('error' in outcome && shouldRetry(outcome.error, attempts))
      due.report({ status: 'retrying', attempts, error: outcome.error })
    else due.end(outcome)
  }

  async function takeTurn(due: Head): Promise<void> {
    const { status, attempts } = due.progress
    if (isOffline()) await pause(due)
    else if (status === 'retrying') await pause(due, Math.min(FIRST_WAIT * 2 ** (attempts - 1), LONGEST_WAIT))
    if (tabs && !due.isOwn && !signal.aborted && due.isCurrent()) await pause(due, GRACE)
    if (isOffline() || signal.aborted || !due.isCurrent()) return
    if (!tabs) await attempt(due)
    else if (!(await tabs.inTurn(() => attempt(due))) && due.isCurrent()) await pause(due, GRACE)
  }

  async function run(): Promise<void> {
    isRunning = true
    try {
      // Whoever made the mutation has yet to finish, and may be inside a transaction.
      await Promise.resolve()
      await whenLoaded()
      for (let due = head(); due && !signal.aborted; due = head()) await takeTurn(due)
    } finally {
      isRunning = false
    }
  }

  return () => {
    if (!isRunning) void run()
    else if (waitingFor && !waitingFor.isCurrent()) interrupt!()
  }
}
