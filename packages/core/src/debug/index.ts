import * as aids from './aids.js'

declare const process: { env: { NODE_ENV?: string } }
declare const __webpack_require__: unknown

/** As in errors/report.ts. A function that both shared would name its argument, and so keep it in every bundle. */
function availableAids(): typeof aids | undefined {
  let available: typeof aids | undefined
  try {
    // eslint-disable-next-line @typescript-eslint/no-unused-expressions -- Rollup and terser leave an `if` behind.
    process.env.NODE_ENV !== 'production' && (available = aids)
  } catch {
    if (typeof __webpack_require__ === 'undefined') available = aids
  }
  return available
}

/** What only a development build has. Other layers reach this folder through it alone. */
export const debug = /* @__PURE__ */ availableAids()
