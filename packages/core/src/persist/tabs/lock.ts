import { wait, type Task } from '../storage/tasks.js'

/** Waits for the lock, and gives the function that releases it. A browser may lack or deny locks. */
function acquire(key: string): Promise<(() => void) | undefined> | undefined {
  const locks = globalThis.navigator?.locks
  if (!locks) return undefined
  return new Promise<() => void>((resolve, reject) => {
    const hold = (): Promise<void> => new Promise((release) => resolve(release))
    locks.request(`frond:${key}`, hold).catch(reject)
  }).catch(() => undefined)
}

/** Runs a task while no other tab runs one for this key. Where there is no lock to be had, the task is told so. */
export function* withLock<T>(key: string, task: (isLocked: boolean) => Task<T>): Task<T> {
  const release = yield* wait(acquire(key))
  try {
    return yield* task(release !== undefined)
  } finally {
    release?.()
  }
}
