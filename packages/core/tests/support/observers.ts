import { effect, subscribe, type Change } from '@frond/core'

/** Runs `read` in an effect. The list that it returns gains each run's result. */
export function resultsOf<T>(read: () => T): T[] {
  const results: T[] = []
  effect(() => void results.push(read()))
  return results
}

/** Subscribes synchronously. The list that it returns gains each change set. */
export function changeSetsOf(store: object): (readonly Change[])[] {
  const sets: (readonly Change[])[] = []
  subscribe(store, (changes) => void sets.push(changes), true)
  return sets
}

/** Subscribes synchronously. The list that it returns gains each change. */
export function changesOf(store: object): Change[] {
  const all: Change[] = []
  subscribe(store, (changes) => changes.forEach((change) => all.push(change)), true)
  return all
}

/** Changes in short, as in `replace todos.0.done`. */
export const brief = (changes: readonly Change[]) =>
  changes.map(({ op, path, alias }) =>
    [op, path.map(String).join('.'), alias && '(alias)'].filter(Boolean).join(' '),
  )
