// A task is a generator that yields what may be a promise. So one piece of code serves both kinds of
// storage, and on a synchronous one it has ended when the call returns.

import { isThenable, last } from '../../data/builtins.js'

export type Task<Result = void> = Generator<unknown, Result, unknown>

/** The `await` of a task: `yield* wait(value)`. */
export function* wait<T>(value: T): Task<Awaited<T>> {
  return (isThenable(value) ? yield value : value) as Awaited<T>
}

/** Runs a task, at once as far as it goes without waiting. */
export async function run(task: Task, onEnd?: () => void): Promise<void> {
  try {
    for (let step = task.next(); !step.done;) {
      step = await Promise.resolve(step.value).then(
        (value) => task.next(value),
        (error) => task.throw(error),
      )
    }
  } finally {
    onEnd?.()
  }
}

/** Gives a function that runs tasks one at a time, and at once when none is running. */
export function createQueue(): (task: () => Task) => Promise<void> {
  const line: { task: () => Task; start: () => void; done: Promise<void> }[] = []

  const startNext = (): void => {
    line.shift()
    line[0]?.start()
  }

  return (task) => {
    // A task that has yet to start will do this call's work too.
    if (line.length > 1 && last(line)!.task === task) return last(line)!.done
    let start!: () => void
    const done = new Promise<void>((resolve) => (start = () => resolve(run(task(), startNext))))
    line.push({ task, start, done })
    if (line.length === 1) start()
    return done
  }
}
