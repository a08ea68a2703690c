import type { Snapshot } from '@frond/core'
import { checkSelector, select, shallowEqual, type SelectorOptions } from '@frond/core/adapter'
import { useCallback } from 'react'
import { exposeOutcome } from './promises.js'
import { useComputed } from './use-computed.js'

/**
 * The result of a selector that reads stores, signals and props. The component renders again when the result
 * changes, by default compared one level deep. Stores in the result arrive as snapshots, watched whole.
 *
 * @example
 * const isSelected = useSelector(() => state.selectedId === id)
 */
export function useSelector<T>(selector: () => T, options: SelectorOptions<T> = {}): Snapshot<T> {
  checkSelector('useSelector', selector, options)
  const { equals = shallowEqual } = options
  const compute = useCallback(() => select(selector()) as Snapshot<T>, [selector])
  return exposeOutcome(useComputed(compute, equals))
}
