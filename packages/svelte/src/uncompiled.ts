declare const process: { env: { NODE_ENV?: string } }
declare const __webpack_require__: unknown

const withRemedy = (cause: unknown): Error =>
  new Error("Frond: @frond/svelte holds runes. Have Svelte's compiler process it.", { cause })

/** The error for runes that no compiler has seen. A production bundle drops the text, and throws the engine's. */
export function explainUncompiled(cause: unknown): unknown {
  let error = cause
  try {
    // eslint-disable-next-line @typescript-eslint/no-unused-expressions -- Rollup and terser leave an `if` behind.
    process.env.NODE_ENV !== 'production' && (error = withRemedy(cause))
  } catch {
    // There is no `process`, and no bundler. webpack and Rspack keep what a `catch` names, unless told so.
    if (typeof __webpack_require__ === 'undefined') error = withRemedy(cause)
  }
  return error
}
