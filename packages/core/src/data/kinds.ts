import { warn } from '../errors/report.js'
import { isCollection, isMap, isObjectPrototype, isPlainArray, isPlainObject, isPromise } from './builtins.js'
import { isVisible } from './entries.js'
import { isHostPrototype } from './host-objects.js'
import { hasPrivateMembers } from './private-fields.js'
import { isRef } from './ref.js'

export type Kind = 'object' | 'array' | 'map' | 'set'

/** The user's decisions, by prototype. */
const decisions = new WeakMap<object, boolean>()
/** What has been worked out for each prototype so far. */
let verdicts = new WeakMap<object, Kind | undefined>()

/**
 * Decides whether instances of a class and its subclasses become stores. Call it before any is stored.
 *
 * @example
 * setProxied(Color, false) // a value: stored as it is
 */
export function setProxied(Class: abstract new (...args: never) => unknown, on: boolean): void {
  decisions.set(Class.prototype, on)
  verdicts = new WeakMap()
}

/**
 * The methods that give away moment, Day.js, their durations, Luxon and the decimal libraries. Those cache on
 * themselves even as they are read, so they are values. An app's own class, which may be edited, has no such method.
 */
const SCALAR_METHODS = ['isoWeekYear', '$locale', 'asMilliseconds', 'toISOTime', 'toExponential']

export const isScalar = (instance: object): boolean =>
  SCALAR_METHODS.some((name) => name in Object(Object.getPrototypeOf(instance)))

function isProxied(instance: object): boolean {
  for (let level = instance; (level = Object.getPrototypeOf(level));) {
    const decision = decisions.get(level)
    if (decision !== undefined) return decision
    if (hasPrivateMembers(level.constructor)) return false
  }
  const isOrdinary =
    Object.prototype.toString.call(instance) === '[object Object]' &&
    !isPromise(instance) &&
    !isHostPrototype(Object.getPrototypeOf(instance))
  const isSignal = (instance as { brand?: unknown }).brand === Symbol.for('preact-signals')
  if (isSignal) warn('foreignSignal', instance)
  if (isOrdinary) warn('compiledPrivateFields', instance)
  return Array.isArray(instance) || (isOrdinary && !isSignal && !isScalar(instance))
}

function judge(instance: object, prototype: object): Kind | undefined {
  // Some realm's own Map or Set: no subclass, and no lookalike, whose tag is on a class written in JavaScript.
  if (isCollection(instance) && isObjectPrototype(Object.getPrototypeOf(prototype)) && hasSlots(instance))
    return isMap(instance) ? 'map' : 'set'
  if (isProxied(instance)) return Array.isArray(instance) ? 'array' : 'object'
}

function hasSlots(collection: object): boolean {
  try {
    return !(isMap(collection) ? Map : Set).prototype.has.call(collection, {})
  } catch {
    return false
  }
}

/**
 * `$$typeof` marks the elements, contexts and components of JSX runtimes, and a hidden tag such objects as `Math` and
 * Bun's `navigator`. A module's tag is hidden too, but its exports are data.
 */
const isOpaque = (plain: object): boolean =>
  '$$typeof' in plain ||
  (Symbol.toStringTag in plain &&
    plain[Symbol.toStringTag] !== 'Module' &&
    !isVisible(plain, Symbol.toStringTag))

/** The kind of store that an unproxied object becomes, or `undefined` if it is stored as a value. */
export function kindOf(value: object): Kind | undefined {
  if (isRef(value)) return undefined
  const prototype: object | null = Object.getPrototypeOf(value)
  if (prototype === null || isObjectPrototype(prototype)) return isOpaque(value) ? undefined : 'object'
  if (prototype === Array.prototype) return 'array'
  if (!verdicts.has(prototype)) verdicts.set(prototype, judge(value, prototype))
  return verdicts.get(prototype)
}

/** Whether a container is only data: no class gave it state that a copy would lose. */
export const isPlain = (container: object): boolean =>
  isPlainObject(container) || isPlainArray(container) || isCollection(container)
