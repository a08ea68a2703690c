import { toSnapshotOf } from '../../data/ref.js'
import { warn } from '../../errors/report.js'
import { capture } from './capture.js'
import { readDocument, writeDocument } from './document.js'
import { refuse } from '../errors.js'
import type { CodecOptions } from '../types.js'

/**
 * Turns a store, a snapshot or a plain value into JSON text that is safe inside a `<script>`. Date, Map, Set,
 * BigInt, `undefined`, NaN, aliases and cycles survive. Functions, refs, promises and getters are left out,
 * and any other value that cannot be stored is an error that gives its path.
 *
 * @example
 * const file = new Blob([serialize(state)], { type: 'application/json' })
 */
export function serialize(value: unknown, options: CodecOptions = {}): string {
  warn('unknownOptions', 'serialize', options)
  // A live list is left out where it is a field. By itself, it stands for its rows.
  const root = toSnapshotOf(value)?.(value as never) ?? value
  return writeDocument(
    { version: 0 },
    capture(root, { classes: options.classes, onUnstorable: refuse }),
    options,
  )
}

/**
 * Reads text from `serialize` or `persist`, or plain JSON. It does not check the result against `T`.
 *
 * @example
 * restore(state, deserialize<State>(await file.text()))
 */
export function deserialize<T = unknown>(text: string, options: CodecOptions = {}): T {
  warn('unknownOptions', 'deserialize', options)
  return readDocument(text, options).data as T
}
