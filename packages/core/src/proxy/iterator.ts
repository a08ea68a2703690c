/** What a step returns when there is no more. */
export const DONE = Symbol('done')

/** Unlike a generator, and like the built-in iterators, it can go on after a loop has left it early. */
class StepIterator implements Iterator<unknown> {
  #step: (() => unknown) | undefined

  constructor(step: () => unknown) {
    this.#step = step
  }

  next(): IteratorResult<unknown> {
    const value = this.#step === undefined ? DONE : this.#step()
    const done = value === DONE
    if (done) this.#step = undefined
    return { value: done ? undefined : value, done } as IteratorResult<unknown>
  }
}

// The prototype of all built-in iterators makes it iterable, and gives it `map`, `toArray` and the like.
Object.setPrototypeOf(StepIterator.prototype, Object.getPrototypeOf(Object.getPrototypeOf([].values())))

export const iterator = (step: () => unknown): Iterator<unknown> => new StepIterator(step)
