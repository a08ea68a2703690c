/** What `advance` returns when there is no more. */
export const DONE = Symbol()

/** The prototype of all built-in iterators makes one iterable, and gives it `map`, `toArray` and the like. */
const BUILT_IN: object = Object.getPrototypeOf(Object.getPrototypeOf([].values()))

function next(this: { advance: () => unknown }): IteratorResult<unknown> {
  const value = this.advance()
  const done = value === DONE
  if (done) this.advance = () => DONE
  return { value: done ? undefined : value, done } as IteratorResult<unknown>
}

/** Unlike a generator, and like the built-in iterators, it can go on after a loop has left it early. */
export const iterator = (advance: () => unknown): IterableIterator<unknown> =>
  Object.assign(Object.create(BUILT_IN) as IterableIterator<unknown>, { advance, next })
