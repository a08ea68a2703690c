import { nextTask } from '../../conformance/support.js'

export { deferred, nextTask } from '../../conformance/support.js'

/** The uncaught errors and unhandled rejections that `run` causes. Vitest's own handlers step aside meanwhile. */
export async function uncaughtIn(run: () => unknown): Promise<unknown[]> {
  const errors: unknown[] = []
  const emitter: NodeJS.EventEmitter = process
  const restorers = ['uncaughtException', 'unhandledRejection'].map((event) => {
    const handlers = emitter.listeners(event)
    emitter.removeAllListeners(event).on(event, (error) => errors.push(error))
    return () => {
      emitter.removeAllListeners(event)
      for (const handler of handlers) emitter.on(event, handler as () => void)
    }
  })
  try {
    await run()
    await new Promise((resolve) => setTimeout(resolve))
    await nextTask()
  } finally {
    for (const restore of restorers) restore()
  }
  return errors
}

/** What `run` throws. */
export function thrownBy(run: () => unknown): any {
  try {
    run()
  } catch (error) {
    return error
  }
  throw new Error('Expected the function to throw.')
}
