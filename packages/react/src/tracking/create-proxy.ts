import { inspectableProxy } from '../development/view.js'

declare const process: { env: { NODE_ENV?: string } }
declare const __webpack_require__: unknown

/** Makes a view's proxy. One must return a frozen target's own children, so its target is a stand-in. */
export let createProxy = (snapshot: object, handler: ProxyHandler<object>): object =>
  new Proxy(Array.isArray(snapshot) ? [] : {}, handler)

// A bundler that defines NODE_ENV as 'production' leaves the `try` empty, and then drops the development folder.
try {
  // eslint-disable-next-line @typescript-eslint/no-unused-expressions -- Rollup and terser leave an `if` behind.
  process.env.NODE_ENV !== 'production' && (createProxy = inspectableProxy)
} catch {
  // There is no `process`, and no bundler. webpack and Rspack keep what a `catch` names, unless told so.
  if (typeof __webpack_require__ === 'undefined') createProxy = inspectableProxy
}
