// Reports a programmer's mistakes. The messages are for development: a production bundle has none of them.

import * as messages from './messages.js'

declare const process: { env: { NODE_ENV?: string } }
declare const __webpack_require__: unknown

type Messages = typeof messages
type Name = Exclude<keyof Messages, 'warnOnce'>

/** A bundler that defines NODE_ENV as 'production' leaves the `try` empty, and then drops all of this. */
function availableMessages(): Messages | undefined {
  let available: Messages | undefined
  try {
    // eslint-disable-next-line @typescript-eslint/no-unused-expressions -- Rollup and terser leave an `if` behind.
    process.env.NODE_ENV !== 'production' && (available = messages)
  } catch {
    // There is no `process`, and no bundler. webpack and Rspack keep what a `catch` names, unless told so.
    if (typeof __webpack_require__ === 'undefined') available = messages
  }
  return available
}

const textOf = (name: Name, details: unknown[]): string | undefined =>
  (availableMessages()?.[name] as ((...details: unknown[]) => string | undefined) | undefined)?.(...details)

/** A message's text. In production it is only the name, with no data of the user's. */
export const explain = <N extends Name>(name: N, ...details: Parameters<Messages[N]>): string =>
  textOf(name, details) ?? `${name}. A development build gives the cause and the remedy`

/** The error to throw for a mistake. */
export const misuse = <N extends Name>(name: N, ...details: Parameters<Messages[N]>): TypeError =>
  new TypeError(`Frond: ${explain(name, ...details)}`)

/** Warns of a mistake in development. A message may find that there is nothing to say. */
export function warn<N extends Name>(name: N, ...details: Parameters<Messages[N]>): void {
  availableMessages()?.warnOnce(textOf(name, details))
}
