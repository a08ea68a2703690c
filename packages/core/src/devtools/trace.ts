import { requireOptions, splitPath } from '../arguments.js'
import { misuse, warn } from '../errors/report.js'
import { rawValue, requireNode } from '../node/identity.js'
import type { Change, Path } from '../types.js'
import { logWrite } from './log.js'
import { nameOf, observeWriters, takeStack } from './writer.js'

/**
 * One write, as `trace` reports it.
 *
 * @example
 * trace(state, { onWrite: ({ change, stack }: TracedWrite) => console.log(change.path, stack) })
 */
export interface TracedWrite {
  readonly change: Change
  /** The name of the action that made it, if any. */
  readonly name: string | undefined
  /** Taken at the write. It starts at the app's own code. */
  readonly stack: string
}

/**
 * The options of `trace`.
 *
 * @example
 * const options: TraceOptions<typeof state> = { path: 'user.name' }
 */
export interface TraceOptions<T> {
  /** Only the writes that can change what is at this path. */
  path?: Path<T>
  /** Is called in place of logging. */
  onWrite?: (write: TracedWrite) => void
}

/** A path in text spells an index or a Map's number as text. */
const isSameKey = (written: unknown, wanted: unknown): boolean =>
  Object.is(rawValue(written), rawValue(wanted)) ||
  ([written, wanted].every((key) => typeof key === 'string' || typeof key === 'number') &&
    String(written) === String(wanted))

/** Whether a change is at, above or below a path, or is an array's item that comes or goes and so moves it. */
function concerns({ op, path }: Change, keys: readonly unknown[]): boolean {
  const fork = path.findIndex((key, depth) => depth < keys.length && !isSameKey(key, keys[depth]))
  if (fork === -1) return true
  const index = path[fork]
  const isShift = (op === 'add' || op === 'remove') && fork === path.length - 1 && typeof index === 'number'
  return isShift && (keys[fork] === 'length' || index < Number(String(keys[fork])))
}

/**
 * Logs each write to a store, with the stack of the code that made it. Returns the stop function.
 *
 * @example
 * const stop = trace(state, { path: 'user.name' })
 */
export function trace<T extends object>(store: T, options?: TraceOptions<T>): () => void
export function trace(store: object, options: TraceOptions<Record<string, unknown>> = {}): () => void {
  const node = requireNode('trace', store)
  requireOptions('trace', options)
  warn('unknownOptions', 'trace', options)
  const { path = [], onWrite = ({ change, name, stack }) => logWrite(change, name, stack) } = options
  const keys: unknown = typeof path === 'string' ? splitPath('trace', path) : path
  if (!Array.isArray(keys)) throw misuse('badOption', 'trace', 'path')
  if (typeof onWrite !== 'function') throw misuse('badOption', 'trace', 'onWrite')
  return observeWriters(node, takeStack, (writes) => {
    for (const { changes, context, stack } of writes) {
      for (const change of changes) {
        // An object that is held twice is written once, but the path may be its second place.
        if (keys.length > 0 ? concerns(change, keys) : !change.alias)
          onWrite({ change, name: nameOf(context), stack: stack!() })
      }
    }
  })
}
