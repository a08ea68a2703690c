import { proxy } from '@frond/core'
import { deserialize, indexedDbStorage, persist, type PersistError } from '@frond/core/persist'
import { expectTypeOf } from 'vitest'
import { z } from 'zod'

class Todo {
  constructor(public title: string) {}
}

const state = proxy({ todos: [] as Todo[], user: { name: '', token: '' } })

const saved = persist(state, {
  key: 'app',
  storage: Math.random() ? sessionStorage : indexedDbStorage(),
  include: ['todos', ['user', 'name']],
  exclude: ['user.token'],
  version: 2,
  migrations: { 1: (old) => ({ ...old, todos: old.items }), 2: async (old: { todos: Todo[] }) => old },
  schema: z.object({ todos: z.array(z.object({ title: z.string() })) }),
  classes: { Todo },
})

expectTypeOf(saved.error).toEqualTypeOf<PersistError | undefined>()
expectTypeOf(deserialize('{}')).toBeUnknown()
expectTypeOf(deserialize<typeof state>('{}')).toEqualTypeOf(state)

// @ts-expect-error The key is required.
persist(state, {})
// @ts-expect-error The state has no such path.
persist(state, { key: 'app', exclude: ['user.password'] })
// @ts-expect-error A migration returns the next state.
persist(state, { key: 'app', version: 1, migrations: { 1: () => {} } })
// @ts-expect-error The status is read-only.
saved.status = 'ready'
