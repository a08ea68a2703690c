// The language's own objects and functions, as any realm and any supported engine has them. An iframe's Map is
// no instance of our Map, and Hermes may lack what came after ES2018.

/** An object or an array, seen as its properties. */
export type Properties = Record<PropertyKey, unknown>

export type Collection = Map<unknown, unknown> | Set<unknown>

/**
 * Whether a value is an object, as opposed to a primitive or a function.
 *
 * @example
 * const kind = isObject(value) ? kindOf(value) : undefined
 */
export const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null

/** Whether a value has an identity: an object or a function. */
export const isReference = (value: unknown): value is object => isObject(value) || typeof value === 'function'

const tagOf = (value: unknown): unknown => isObject(value) && (value as Properties)[Symbol.toStringTag]

export const isMap = (value: unknown): value is Map<unknown, unknown> => tagOf(value) === 'Map'

export const isSet = (value: unknown): value is Set<unknown> => tagOf(value) === 'Set'

export function isCollection(value: unknown): value is Collection {
  const tag = tagOf(value)
  return tag === 'Map' || tag === 'Set'
}

/** Hermes gives its promises no tag. */
export const isPromise = (value: unknown): value is Promise<unknown> =>
  value instanceof Promise || tagOf(value) === 'Promise'

/** Holds for an instance of a subclass too. */
export const isThenable = (value: unknown): value is PromiseLike<unknown> =>
  typeof (value as PromiseLike<unknown> | undefined)?.then === 'function'

/** Whether reading a value uses it up, as with what `map.values()` or a generator returns. */
export const isIterator = (value: unknown): boolean =>
  isObject(value) &&
  (Symbol.iterator in value || Symbol.asyncIterator in value) &&
  typeof (value as Properties).next === 'function'

export const isDate = (value: unknown): value is Date =>
  isObject(value) && Object.prototype.toString.call(value) === '[object Date]'

export const hasOwn = (object: object, key: PropertyKey): boolean =>
  Object.prototype.hasOwnProperty.call(object, key)

/** Whether an object is some realm's `Object.prototype`. */
export const isObjectPrototype = (prototype: object): boolean =>
  prototype === Object.prototype ||
  (Object.getPrototypeOf(prototype) === null && hasOwn(prototype, 'isPrototypeOf'))

/** Whether a value is what `{}` or `Object.create(null)` makes. */
export function isPlainObject(value: unknown): value is Properties {
  if (!isObject(value)) return false
  const prototype: object | null = Object.getPrototypeOf(value)
  return prototype === null || isObjectPrototype(prototype)
}

/** Whether a value is an array of no subclass. `Array.prototype` is itself an array, and a subclass's is not. */
export const isPlainArray = (value: unknown): value is unknown[] =>
  Array.isArray(value) && Array.isArray(Object.getPrototypeOf(value))

export const last = <T>(list: readonly T[]): T | undefined => list[list.length - 1]

export interface Weak<T> {
  deref(): T | undefined
}

/** Without `WeakRef`, the target lives as long as the result does. */
export const weakRef = <T extends object>(target: T): Weak<T> =>
  typeof WeakRef === 'function' ? new WeakRef(target) : { deref: () => target }

/** Runs `fn` in a microtask. */
export const later = (fn: () => void): void =>
  typeof queueMicrotask === 'function' ? queueMicrotask(fn) : void Promise.resolve().then(fn)
