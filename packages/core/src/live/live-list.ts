import { LiveArray } from './live-array.js'
import { LiveMap } from './live-map.js'
import { Query } from './query.js'
import { Results } from './results.js'
import type { LiveGroupsOptions, LiveListOptions, LiveSource } from './types.js'

/**
 * A read-only array of a source's rows, filtered and sorted. An edit runs the functions for that row only. Like a
 * getter, it is kept up while something depends on it, and needs no disposing.
 *
 * @example
 * const open = liveList(() => db.issues, { where: (issue) => !issue.done, sortBy: (issue) => issue.rank })
 */
export function liveList<Row, Picked extends Row>(
  source: LiveSource<Row>,
  options: Omit<LiveListOptions<Picked>, 'where'> & { where: (row: Row) => row is Picked },
): readonly Picked[]
export function liveList<Row>(source: LiveSource<Row>, options?: LiveListOptions<Row>): readonly Row[]
export function liveList(source: unknown, options: object = {}): unknown {
  // A list is the one group of a query that has no `by`.
  return new LiveArray(new Results(new Query('liveList', source, options)), undefined).proxy
}

/**
 * A read-only Map from each key to a live list of the rows that have it. A key that no row has is not in it.
 *
 * @example
 * const columns = liveGroups(() => db.issues, { by: (issue) => issue.status, sortBy: (issue) => issue.rank })
 * columns.get('todo')?.length
 */
export function liveGroups<Row, Picked extends Row, Key>(
  source: LiveSource<Row>,
  options: Omit<LiveGroupsOptions<Picked, Key>, 'where'> & { where: (row: Row) => row is Picked },
): ReadonlyMap<Key, readonly Picked[]>
export function liveGroups<Row, Key>(
  source: LiveSource<Row>,
  options: LiveGroupsOptions<Row, Key>,
): ReadonlyMap<Key, readonly Row[]>
export function liveGroups(source: unknown, options: object = {}): unknown {
  return new LiveMap(new Results(new Query('liveGroups', source, options))).proxy
}
