import { UsageError } from './options.js'
import { libraries, TWIN, workloads } from './suites.js'

/**
 * One line of a table: a workload at one size, and the libraries to measure on it.
 * @typedef {{ workload: import('./suites.js').Workload, rows: number, libraries: string[] }} Line
 */

/** Returns a test for ids. A pattern that fits no known id is a slip of the keyboard, and is refused. */
function matcher(kind, patterns, known) {
  if (!patterns) return () => true
  const wanted = patterns.flatMap((pattern) => {
    const expression = new RegExp(`^${pattern.replace(/[^\w*]/g, '\\$&').replaceAll('*', '.*')}$`)
    const found = known.filter((id) => expression.test(id))
    if (found.length === 0) throw new UsageError(`No ${kind} is called "${pattern}". --list shows them all.`)
    return found
  })
  return (id) => wanted.includes(id)
}

/** @returns {Line[]} */
export function plan(options) {
  const isSuite = matcher('suite', options.suite, ['node', 'browser'])
  const isLibrary = matcher('library', options.library, Object.keys(libraries))
  const isWorkload = matcher(
    'workload or group',
    options.workload,
    workloads.flatMap(({ id, group }) => [id, group]),
  )
  const earlier = options.against.map((hash) => `frond@${hash}`)
  const twins = (workload) => (options.twin || (options.publish && workload.headline) ? [TWIN] : [])

  const lines = workloads
    .filter(({ suite, id, group }) => isSuite(suite) && (isWorkload(id) || isWorkload(group)))
    .filter((workload) => !((options.profile || options.instructions) && workload.weigh))
    .filter(({ suite }) => !options.instructions || suite === 'node')
    .flatMap((workload) =>
      (options.rows ?? (options.allSizes ? workload.sizes : workload.sizes.slice(0, 1)))
        .toSorted((a, b) => a - b)
        .map((rows) => ({
          workload,
          rows,
          libraries: [...workload.libraries.filter(isLibrary), ...earlier, ...twins(workload)],
        })),
    )
    .filter((line) => line.libraries.length > 0)
  if (lines.length === 0)
    throw new UsageError('Those options leave nothing to measure. --list shows what there is.')
  return lines
}
