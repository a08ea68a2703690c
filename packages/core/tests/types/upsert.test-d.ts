import { keyOf, proxy, snapshot, upsert } from '@frond/core'
import { expectTypeOf } from 'vitest'

interface Issue {
  id: number
  title: string
  labels: string[]
}

const db = proxy({
  list: [] as Issue[],
  map: new Map<number, Issue>(),
  record: {} as Record<number, Issue>,
  sparse: {} as Partial<Record<string, Issue>>,
})

expectTypeOf(upsert(db.list, [{ id: 1 }])).toEqualTypeOf<Issue[]>()
expectTypeOf(upsert(db.map, snapshot(db.list))).toEqualTypeOf<Issue[]>()
expectTypeOf(upsert(db.record, db.list)).toEqualTypeOf<Issue[]>()
expectTypeOf(upsert(db.sparse, db.list, { key: 'title' })).toEqualTypeOf<Issue[]>()
expectTypeOf(keyOf(snapshot(db.list)[0])).toEqualTypeOf<string>()

// @ts-expect-error A field has its type.
upsert(db.list, [{ id: 1, title: 2 }])
// @ts-expect-error The rows are a list.
upsert(db.list, { id: 1 })
