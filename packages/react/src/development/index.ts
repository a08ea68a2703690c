import * as aids from './aids.js'

declare const process: { env: { NODE_ENV?: string } }
declare const __webpack_require__: unknown

/** A bundler that defines NODE_ENV as 'production' leaves the `try` empty, and then drops this folder. */
function availableAids(): typeof aids | undefined {
  let available: typeof aids | undefined
  try {
    // eslint-disable-next-line @typescript-eslint/no-unused-expressions -- Rollup and terser leave an `if` behind.
    process.env.NODE_ENV !== 'production' && (available = aids)
  } catch {
    // There is no `process`, and no bundler. webpack and Rspack keep what a `catch` names, unless told so.
    if (typeof __webpack_require__ === 'undefined') available = aids
  }
  return available
}

/** What only a development build has. */
export const development = /* @__PURE__ */ availableAids()
