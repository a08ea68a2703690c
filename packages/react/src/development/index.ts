import * as aids from './aids.js'

declare const process: { env: { NODE_ENV?: string } }

/** A bundler that defines NODE_ENV as 'production' leaves the `try` empty, and then drops this folder. */
function availableAids(): typeof aids | undefined {
  try {
    if (process.env.NODE_ENV !== 'production') return aids
  } catch {
    // There is no `process`, and no bundler.
    return aids
  }
}

/** What only a development build has. */
export const development = /* @__PURE__ */ availableAids()
