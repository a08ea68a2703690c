import { isProfilerReading, noteElementCheck } from './profiler.js'

type Traps = Record<string, (target: object, ...args: unknown[]) => unknown>

const READING_TRAPS = ['get', 'has', 'ownKeys', 'getOwnPropertyDescriptor']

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

/** Passes each of a view's traps on, unless React's profiler is reading. */
const unlessProfiling: ProxyHandler<Traps> = {
  get:
    (traps, name: string) =>
    (copy: object, key: unknown, ...rest: unknown[]) => {
      if (name === 'has' && key === '$$typeof') noteElementCheck()
      const isProfiling = typeof key !== 'symbol' && READING_TRAPS.includes(name) && isProfilerReading()
      return isProfiling ? (Reflect as unknown as Traps)[name](copy, key) : traps[name](copy, key, ...rest)
    },
}

/** A view's proxy in development. Its target is a copy of the snapshot, for consoles and the profiler to show. */
export const inspectableProxy = (snapshot: object, handler: ProxyHandler<object>): object =>
  new Proxy(copyOf(snapshot), new Proxy(handler as Traps, unlessProfiling))
