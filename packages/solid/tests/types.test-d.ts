import type { Snapshot } from '@frond/core'
import { useLocalStore, usePath, usePromise, useSelector, useSnapshot, useStore } from '@frond/solid'
import type { Accessor } from 'solid-js'
import { expectTypeOf } from 'vitest'
import { state, type Todo } from '../../core/conformance/state.js'

expectTypeOf(useStore(state.todos)).toEqualTypeOf<Todo[]>()
expectTypeOf(useLocalStore(() => new Set<number>())).toEqualTypeOf<Set<number>>()
// @ts-expect-error A primitive is no store.
useSnapshot(true)

const todo = useSnapshot(() => state.todos[0])
expectTypeOf(todo).toEqualTypeOf<Accessor<Snapshot<Todo>>>()
// @ts-expect-error A snapshot is readonly.
todo().done = true

expectTypeOf(useSelector(() => state.user.name)).toEqualTypeOf<Accessor<string>>()
// @ts-expect-error A selected store is a snapshot.
useSelector(() => state.todos)().push({ title: 'Water', done: false })
// @ts-expect-error `equals` compares what was selected.
useSelector(() => state.user.name, { equals: (a: number, b: number) => a === b })

const [done, setDone] = usePath(state, 'todos.0.done')
expectTypeOf(done).toEqualTypeOf<Accessor<boolean>>()
setDone((value) => !value)
// @ts-expect-error It takes a boolean.
setDone('yes')
// @ts-expect-error There is no such path.
usePath(state, () => 'todos.0.due')

const result = usePromise(() => state.post)()
if (result.status === 'rejected') expectTypeOf(result.value).toBeUndefined()
expectTypeOf(result.latest?.title).toEqualTypeOf<string | undefined>()
expectTypeOf(usePromise(() => state.user.name)().latest).toEqualTypeOf<string | undefined>()
