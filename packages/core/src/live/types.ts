type Rows<Row> =
  | readonly Row[]
  | ReadonlyMap<unknown, Row>
  | ReadonlySet<Row>
  | { readonly [key: string]: Row }
  | { readonly [key: number]: Row }

/**
 * Where a live list gets its rows. A function follows a source that is assigned anew, and may return nothing.
 *
 * @example
 * const source: LiveSource<Issue> = () => db.issues
 */
export type LiveSource<Row> = Rows<Row> | (() => Rows<Row> | IterableIterator<Row> | null | undefined)

/**
 * What rows can be sorted by. `null`, `undefined` and `NaN` come last, in either direction.
 *
 * @example
 * const keys = (issue: Issue): SortKey[] => [issue.due, issue.title]
 */
export type SortKey = string | number | bigint | boolean | null | undefined | { valueOf(): number }

type Collator = { compare(a: string, b: string): number }

/**
 * The options of `liveList`. Each function may read any store.
 *
 * @example
 * const urgentFirst: LiveListOptions<Issue> = { sortBy: (issue) => issue.priority, descending: true }
 */
export interface LiveListOptions<Row> {
  /** Picks the rows, as for `filter`. */
  where?: ((row: Row) => unknown) | undefined
  /** Gives a row's key, or a list of keys. Ties keep the source's order. */
  sortBy?: ((row: Row) => SortKey | readonly SortKey[]) | undefined
  /** Puts the greatest key first. A list has one answer for each key. */
  descending?: boolean | readonly boolean[] | (() => boolean | readonly boolean[]) | undefined
  /** Compares text, as an `Intl.Collator` does. The default goes by code unit, as `<` does. */
  collator?: Collator | (() => Collator | undefined) | undefined
}

/**
 * The options of `liveGroups`.
 *
 * @example
 * const byStatus: LiveGroupsOptions<Issue, Status> = { by: (issue) => issue.status }
 */
export interface LiveGroupsOptions<Row, Key> extends LiveListOptions<Row> {
  /** Gives the key of a row's group. Keys are compared as a Map's are. */
  by: (row: Row) => Key
}
