// Every read is kept as a question that a store and its snapshots can both answer. Asked of the store inside an
// effect, it subscribes to just the right signal. Asked of two snapshots, it shows whether they differ.

export type Question = (source: never, key: never) => unknown

/** The key of a question whose answer is a list. */
export const ALL = Symbol()

export const valueAt = (source: Record<PropertyKey, unknown>, key: PropertyKey): unknown => source[key]
export const hasProperty = (source: object, key: PropertyKey): boolean => key in source
export const allProperties = (source: object): Iterable<unknown> => Reflect.ownKeys(source)

export const entryAt = (source: Map<unknown, unknown>, key: unknown): unknown => source.get(key)
export const hasEntry = (source: Set<unknown>, key: unknown): boolean => source.has(key)
export const allKeys = (source: Map<unknown, unknown>): Iterable<unknown> => source.keys()
export const allValues = (source: Set<unknown>): Iterable<unknown> => source.values()

/** An error is an answer too: a getter may throw now and recover later. */
export function ask(source: object, question: Question, key: unknown): unknown {
  try {
    return question(source as never, key as never)
  } catch (error) {
    return error
  }
}
