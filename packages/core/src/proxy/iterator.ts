/** What `advance` returns when there is no more. */
export const DONE = Symbol('done')

/** The prototype of all built-in iterators makes one iterable, and gives it `map`, `toArray` and the like. */
const BUILT_IN: object = Object.getPrototypeOf(Object.getPrototypeOf([].values()))

interface Advancing extends Iterator<unknown> {
  advance: (() => unknown) | undefined
}

const prototype: object = Object.assign(Object.create(BUILT_IN) as object, {
  next(this: Advancing): IteratorResult<unknown> {
    const value = this.advance === undefined ? DONE : this.advance()
    const done = value === DONE
    if (done) this.advance = undefined
    return { value: done ? undefined : value, done } as IteratorResult<unknown>
  },
})

/** Unlike a generator, and like the built-in iterators, it can go on after a loop has left it early. */
export function iterator(advance: () => unknown): Iterator<unknown> {
  const created = Object.create(prototype) as Advancing
  created.advance = advance
  return created
}
