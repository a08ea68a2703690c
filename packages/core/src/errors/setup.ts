// Faults in how an app is built. Each check has nothing to say where all is well.

import { Signal } from '@preact/signals-core'

const TWO_COPIES =
  'two copies of @frond/core are loaded, and neither can follow the stores of the other. Find them with ' +
  '`npm ls @frond/core @preact/signals-core`, and keep one of each: run `npm dedupe`, or make your bundler share them.'

export function foreignStore(value: unknown): string | undefined {
  const node = Reflect.get(Object(value), Symbol.for('frond.node')) as { proxy?: unknown } | undefined
  // A mock or an RPC client may answer every key.
  return node !== undefined && node?.proxy === value ? TWO_COPIES : undefined
}

export function foreignSignal(signal: object): string | undefined {
  if (signal instanceof Signal) return undefined
  return (
    'two copies of @preact/signals-core are loaded, and a store holds a signal of the one that Frond cannot follow. ' +
    'Import `signal`, `computed` and `effect` from @frond/core, or keep one copy: `npm ls @preact/signals-core` lists them.'
  )
}

/** A server may rightly load one copy for each of its layers, so this looks only at pages. */
export function secondCopy(): string | undefined {
  if (typeof document === 'undefined') return undefined
  const key = Symbol.for('frond.loaded')
  if (key in globalThis) return TWO_COPIES
  Object.defineProperty(globalThis, key, { value: true })
}

/** The helpers of esbuild, Babel, SWC and TypeScript. Once they are minified, only a failing call shows them. */
const PRIVATE_HELPER =
  /__privateAdd|_classPrivate(Field|Method)InitSpec|_class_private_\w+_init|__classPrivateField/

export function compiledPrivateFields({ constructor: Class }: object): string | undefined {
  if (typeof Class !== 'function' || !PRIVATE_HELPER.test(Function.prototype.toString.call(Class)))
    return undefined
  return (
    `${Class.name} has private members that a compiler has moved out of its instances, so its methods will fail on a ` +
    `store or a snapshot. Call setProxied(${Class.name}, false), and its instances are stored as they are.`
  )
}
