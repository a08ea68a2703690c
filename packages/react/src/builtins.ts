// As any realm and any supported engine has them. Hermes may lack what came after ES2018.

export const hasOwn = (object: object, key: PropertyKey): boolean =>
  Object.prototype.hasOwnProperty.call(object, key)

export const isPromise = (value: unknown): value is Promise<unknown> =>
  value instanceof Promise || (value as Promise<unknown> | undefined)?.[Symbol.toStringTag] === 'Promise'

/** Runs `fn` in a microtask. */
export const later = (fn: () => void): void => void Promise.resolve().then(fn)
