// A task is a generator that yields what may be a promise. So one piece of code serves both kinds of
// storage, and on a synchronous one it has ended when the call returns.

export type Steps<Result = void> = Generator<unknown, Result, unknown>

export const isThenable = (value: unknown): value is PromiseLike<unknown> =>
  typeof (value as PromiseLike<unknown> | undefined)?.then === 'function'

/** The `await` of a task: `yield* wait(value)`. */
export function* wait<T>(value: T): Steps<Awaited<T>> {
  return (isThenable(value) ? yield value : value) as Awaited<T>
}

async function run(steps: Steps, onEnd: () => void): Promise<void> {
  try {
    for (let step = steps.next(); !step.done;) {
      step = await Promise.resolve(step.value).then(
        (value) => steps.next(value),
        (error) => steps.throw(error),
      )
    }
  } finally {
    onEnd()
  }
}

/** Gives a function that runs tasks one at a time, and at once when none is running. */
export function createQueue(): (task: () => Steps) => Promise<void> {
  const line: { task: () => Steps; start: () => void; done: Promise<void> }[] = []

  const startNext = (): void => {
    line.shift()
    line[0]?.start()
  }

  return (task) => {
    // A task that has yet to start will do this call's work too.
    if (line.length > 1 && line.at(-1)!.task === task) return line.at(-1)!.done
    let start!: () => void
    const done = new Promise<void>((resolve) => (start = () => resolve(run(task(), startNext))))
    if (line.push({ task, start, done }) === 1) start()
    return done
  }
}
