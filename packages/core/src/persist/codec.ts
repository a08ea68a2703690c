import { capture } from './capture.js'
import { readDocument, writeDocument } from './document.js'
import type { Classes } from './types.js'

export function refuse(error: Error): never {
  throw error
}

/**
 * Turns a store, a snapshot or a plain value into JSON text that is safe inside a `<script>`. Date, Map, Set,
 * BigInt, `undefined`, NaN, aliases and cycles survive. Functions, refs, promises and getters are left out,
 * and any other value that cannot be stored is an error that gives its path.
 *
 * @example
 * const file = new Blob([serialize(state)], { type: 'application/json' })
 */
export function serialize(value: unknown, { classes }: { classes?: Classes } = {}): string {
  const { data } = capture(value, { classes, onUnstorable: refuse })
  return writeDocument({ version: 0, data }, classes)
}

/**
 * Reads text from `serialize` or `persist`, or plain JSON. It does not check the result against `T`.
 *
 * @example
 * restore(state, deserialize<State>(await file.text()))
 */
export function deserialize<T = unknown>(text: string, { classes }: { classes?: Classes } = {}): T {
  // Capturing holds the result to the limits of what can be stored again.
  return capture(readDocument(text, classes).data, { classes, onUnstorable: refuse }).data as T
}
