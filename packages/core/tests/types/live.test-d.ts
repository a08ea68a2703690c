import { liveGroups, liveList, proxy, snapshot } from '@frond/core'
import { expectTypeOf } from 'vitest'

interface Issue {
  rank: number
  status: 'todo' | 'done'
}

const db = proxy({
  list: [] as Issue[],
  map: new Map<string, Issue>(),
  set: new Set<Issue>(),
  record: {} as Record<string, Issue>,
  mixed: [] as (Issue | null)[],
})

expectTypeOf(liveList(db.list)).toEqualTypeOf<readonly Issue[]>()
expectTypeOf(liveList(db.map)).toEqualTypeOf<readonly Issue[]>()
expectTypeOf(liveList(() => db.set)).toEqualTypeOf<readonly Issue[]>()
expectTypeOf(liveList(() => db.record, { sortBy: (issue) => issue.rank })).toEqualTypeOf<readonly Issue[]>()
expectTypeOf(liveList(db.mixed, { where: (issue): issue is Issue => issue !== null })).toEqualTypeOf<
  readonly Issue[]
>()

const columns = liveGroups(() => db.list, { by: (issue) => issue.status })
expectTypeOf(columns).toEqualTypeOf<ReadonlyMap<Issue['status'], readonly Issue[]>>()
expectTypeOf(liveList(() => columns.get('todo'))).toEqualTypeOf<readonly Issue[]>()
expectTypeOf(snapshot(columns).get('todo')![0].rank).toEqualTypeOf<number>()

// @ts-expect-error -- It is read-only.
liveList(db.list).pop()
// @ts-expect-error -- A row is no sort key.
liveList(db.list, { sortBy: (issue) => issue })
// @ts-expect-error -- Groups need `by`.
liveGroups(db.list, {})
