import { liveGroups, liveList, proxy } from '@frond/core'
import { vi } from 'vitest'

export const issue = (id: number, fields: object = {}) => ({
  id,
  rank: id,
  done: false,
  status: 'todo',
  title: `Issue ${id}`,
  ...fields,
})

export type Issue = ReturnType<typeof issue>

export const issues = (count: number) => Array.from({ length: count }, (_, id) => issue(id))

export const ids = (rows: Iterable<{ readonly id: unknown }> | undefined) =>
  Array.from(rows ?? [], (row) => row.id)

/** A store of issues, its open ones by rank and by status, and the functions of both as mocks. */
export function tracker(count = 4) {
  const db = proxy({ issues: issues(count) })
  const where = vi.fn((row: Issue) => !row.done)
  const sortBy = vi.fn((row: Issue) => row.rank)
  const open = liveList(() => db.issues, { where, sortBy })
  const columns = liveGroups(() => db.issues, { where, sortBy, by: (row) => row.status })
  /** The ids of the rows that `where` runs for during `work`. */
  function judgedBy(work: () => unknown) {
    where.mockClear()
    work()
    return where.mock.calls.map(([row]) => row.id)
  }
  return { db, open, columns, where, sortBy, judgedBy }
}
