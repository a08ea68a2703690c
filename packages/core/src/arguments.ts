// Checks of the arguments that several functions take.

import { misuse, warn } from './errors/report.js'

export function requireSyncFunction(operation: string, fn: unknown): void {
  if (typeof fn !== 'function') throw misuse('badOption', operation, 'callback')
  if (Reflect.get(fn, Symbol.toStringTag) === 'AsyncFunction') throw misuse('asyncFunction', operation)
}

/** Refuses a bare value where an object of options is due, which would otherwise pass for no options. */
export function requireOptions(operation: string, options: unknown): void {
  if (options !== undefined && typeof options !== 'object') throw misuse('badOption', operation, 'options')
}

/** The steps of a path in text. An index in brackets or a wildcard would silently name a key that is not there. */
export function splitPath(operation: string, path: string): string[] {
  if (/\[\d+]|(^|\.)\*(\.|$)/.test(path)) throw misuse('badPath', operation, path)
  return path.split('.')
}

/**
 * Throws an error that names `operation` if `selector` is no function, and warns of unknown `options`.
 *
 * @example
 * checkSelector('useSelector', selector, options)
 */
export function checkSelector(operation: string, selector: unknown, options?: object): void {
  if (options) warn('unknownOptions', operation, options)
  if (typeof selector !== 'function') throw misuse('badOption', operation, 'selector')
}
