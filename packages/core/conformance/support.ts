declare const setImmediate: (callback: () => void) => unknown
declare const gc: (() => void) | undefined

/** Waits until every microtask has run, and Node has reported unhandled rejections. */
export const nextTask = () => new Promise<void>((resolve) => setImmediate(resolve))

export function deferred<T = unknown>() {
  let resolve!: (value: T) => void
  let reject!: (error: unknown) => void
  const promise = new Promise<T>((...settlers) => ([resolve, reject] = settlers))
  return { promise, resolve, reject }
}

/** A WeakRef keeps its target until the end of the task that last touched it, so each pass waits for a new one. */
export async function collectGarbage() {
  if (typeof gc === 'undefined')
    throw new Error("This test collects garbage. Set `execArgv: ['--expose-gc']` in Vitest's `test` options.")
  for (let pass = 0; pass < 3; pass++) {
    await nextTask()
    gc()
  }
}
