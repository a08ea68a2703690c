import type { Kind } from '../node/node.js'
import { hasPrivateMembers } from './private-fields.js'
import { isRef } from './ref.js'

/** The user's decisions, by prototype. */
const decisions = new WeakMap<object, boolean>()
/** What has been worked out for each prototype so far. */
let verdicts = new WeakMap<object, boolean>()

/**
 * Decides whether instances of a class and its subclasses become stores. Call it before any is stored.
 *
 * @example
 * setProxied(Decimal, false) // a value: stored as it is
 */
export function setProxied(Class: abstract new (...args: never) => unknown, on: boolean): void {
  decisions.set(Class.prototype, on)
  verdicts = new WeakMap()
}

function judgeClass(instance: object): boolean {
  for (let level = instance; (level = Object.getPrototypeOf(level));) {
    const decision = decisions.get(level)
    if (decision !== undefined) return decision
    if (hasPrivateMembers(level.constructor)) return false
  }
  // Built-in and host objects have a tag of their own, and internal slots that a proxy does not forward.
  const isOrdinary = Object.prototype.toString.call(instance) === '[object Object]'
  const isSignal = (instance as { brand?: unknown }).brand === Symbol.for('preact-signals')
  return Array.isArray(instance) || (isOrdinary && !isSignal)
}

/** The kind of store that an unproxied object becomes, or `undefined` if it is stored as a value. */
export function kindOf(value: object): Kind | undefined {
  if (isRef(value)) return undefined
  const prototype: object | null = Object.getPrototypeOf(value)
  // `$$typeof` marks the elements, contexts and components of JSX runtimes.
  if (prototype === Object.prototype || prototype === null) return '$$typeof' in value ? undefined : 'object'
  if (prototype === Array.prototype) return 'array'
  if (prototype === Map.prototype) return 'map'
  if (prototype === Set.prototype) return 'set'
  let verdict = verdicts.get(prototype)
  if (verdict === undefined) verdicts.set(prototype, (verdict = judgeClass(value)))
  return verdict ? (Array.isArray(value) ? 'array' : 'object') : undefined
}

/** Why `kindOf` has no kind for something, in words. */
export function whyAValue(value: unknown): string {
  if (typeof value !== 'object' || value === null) return 'only objects can be stores'
  if (isRef(value)) return 'it is marked with ref()'
  if ('$$typeof' in value) return 'it is a JSX element'
  return 'its class is built in, has #private fields or a Symbol.toStringTag, or is switched off with setProxied()'
}

/** Whether a container is only data: no class gave it state that a copy would lose. */
export function isPlain(container: object): boolean {
  const prototype: unknown = Object.getPrototypeOf(container)
  return (
    prototype === Object.prototype ||
    prototype === Array.prototype ||
    prototype === null ||
    container instanceof Map ||
    container instanceof Set
  )
}
