import { requireOptions } from '../arguments.js'
import { current } from '../change/change-set.js'
import { debug } from '../debug/index.js'
import type { Explanation } from '../debug/reaction.js'
import { misuse, warn } from '../errors/report.js'
import { logRun } from './log.js'
import { nameOf, takeStack } from './writer.js'

/**
 * The options of `why`.
 *
 * @example
 * const options: WhyOptions = { onRun: ({ dependsOn }) => console.table(dependsOn) }
 */
export interface WhyOptions {
  /** Is called in place of logging. */
  onRun?: (explanation: Explanation) => void
}

/**
 * Logs, after each run, which paths something depends on and which writes woke it. Call it inside an effect or an
 * `observer`, or give it what `effect`, `watch` or React's `useSnapshot` returned. In production it does nothing.
 * Returns the stop function.
 *
 * @example
 * effect(() => { why(); document.title = state.title })
 */
export function why(subject?: object, options: WhyOptions = {}): () => void {
  if (!debug) return () => {}
  requireOptions('why', options)
  warn('unknownOptions', 'why', options)
  const { onRun = logRun } = options
  if (typeof onRun !== 'function') throw misuse('badOption', 'why', 'onRun')
  const reaction = debug.findReaction(subject)
  if (!reaction) {
    warn('nothingToExplain', subject)
    return () => {}
  }
  debug.noteWriters(() => ({ name: nameOf(current.context), stack: takeStack() }))
  return reaction.follow(onRun)
}
