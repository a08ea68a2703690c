import { promiseState, untracked } from '@frond/core'
import { isPromise } from '../builtins.js'
import { isProfilerReading, noteElementCheck } from './profiler.js'

type Traps = Record<string, (target: object, ...args: unknown[]) => unknown>

const READING_TRAPS = ['get', 'has', 'ownKeys', 'getOwnPropertyDescriptor']

/** React's development build asks any child for these, and its production build does not. */
const REACT_PROBES: unknown[] = ['$$typeof', '@@iterator']

function copyOf(snapshot: object): object {
  // Core makes each snapshot of a collection, so it is of this realm.
  if (snapshot instanceof Map) return new Map(snapshot)
  if (snapshot instanceof Set) return new Set(snapshot)
  const copy: object = Array.isArray(snapshot) ? [] : {}
  for (const key of Object.keys(snapshot)) {
    Object.defineProperty(copy, key, {
      ...Object.getOwnPropertyDescriptor(snapshot, key),
      configurable: true,
    })
  }
  return Object.setPrototypeOf(copy, Object.getPrototypeOf(snapshot))
}

/** Nothing catches what the profiler throws, so it is shown an error, or a promise that has no result, as a value. */
function valueForProfiler(view: Traps, copy: object, key: PropertyKey): unknown {
  try {
    const value: unknown = Reflect.get(copy, key)
    const lacksResult = isPromise(value) && untracked(() => promiseState(value).status) !== 'fulfilled'
    return lacksResult ? value : view.get(copy, key)
  } catch (error) {
    return error
  }
}

/** Passes each of a view's traps on, unless React is looking for its own ends. */
const unlessReactLooks: ProxyHandler<Traps> = {
  get:
    (view, trap: string) =>
    (copy: object, key: PropertyKey, ...rest: unknown[]) => {
      const askCopy = (): unknown => (Reflect as unknown as Traps)[trap](copy, key)
      const isRead = READING_TRAPS.includes(trap)
      if (isRead && key === '$$typeof') noteElementCheck()
      if (isRead && REACT_PROBES.includes(key) && !(key in copy)) return askCopy()
      if (!isRead || !isProfilerReading()) return view[trap](copy, key, ...rest)
      return trap === 'get' ? valueForProfiler(view, copy, key) : askCopy()
    },
}

/** A view's proxy in development. Its target is a copy of the snapshot, for consoles and the profiler to show. */
export const inspectableProxy = (snapshot: object, handler: ProxyHandler<object>): object =>
  new Proxy(copyOf(snapshot), new Proxy(handler as Traps, unlessReactLooks))
