import { proxy } from '@frond/core'
import { createOutbox } from '@frond/core/outbox'
import { expectTypeOf } from 'vitest'

interface Issue {
  id: string
  title: string
}

declare const api: { create(issue: Issue, key: string): Promise<Issue>; remove(id: string): Promise<204> }

const db = proxy({ issues: [] as Issue[] })

const outbox = createOutbox(db, {
  mutations: {
    create: {
      apply: (issue: Issue) => void db.issues.push(issue),
      send: (issue, { key }) => api.create(issue, key),
      confirm(saved, issue) {
        expectTypeOf(issue).toEqualTypeOf<Issue>()
        outbox.rekey(issue.id, saved.id)
      },
      inverse: ({ id }) => ['remove', id],
    },
    remove: {
      apply: (id: string) => void (db.issues = db.issues.filter((issue) => issue.id !== id)),
      send: api.remove,
      confirm: (status) => expectTypeOf(status).toEqualTypeOf<204>(),
    },
    ping: { apply() {}, send: () => 'pong' },
  },
  onRefused(_, mutation) {
    if (mutation.name === 'remove') expectTypeOf(mutation.input).toEqualTypeOf<string>()
  },
})

expectTypeOf(outbox.mutate('create', { id: outbox.tempId(), title: '' })).toEqualTypeOf<Promise<Issue>>()
expectTypeOf(outbox.mutate('ping')).toEqualTypeOf<Promise<string>>()
expectTypeOf(outbox.pending[0].name).toEqualTypeOf<'create' | 'remove' | 'ping'>()
expectTypeOf(outbox.receive(() => 1)).toEqualTypeOf<number>()

// @ts-expect-error There is no such mutation.
void outbox.mutate('archive', '1')
// @ts-expect-error The input has another type.
void outbox.mutate('remove', 1)
// @ts-expect-error The input is missing.
void outbox.mutate('remove')

createOutbox(db, {
  mutations: {
    // @ts-expect-error The inverse's input has another type.
    remove: { apply: (id: string) => void id, send: api.remove, inverse: () => ['remove', 1] },
  },
})
