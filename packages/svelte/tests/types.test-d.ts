import type { Snapshot } from '@frond/core'
import { useLocalStore, usePath, usePromise, useSelector, useSnapshot, useStore } from '@frond/svelte'
import { derived, get, type Readable, type Writable } from 'svelte/store'
import { expectTypeOf } from 'vitest'
import { state, type Todo } from '../../core/conformance/state.js'

expectTypeOf(useStore(() => state)).toEqualTypeOf(state)
expectTypeOf(useLocalStore({ tags: ['fern'] })).toEqualTypeOf<{ tags: string[] }>()
// @ts-expect-error A primitive is no store.
useStore('text')

const todos = useSnapshot(state.todos)
expectTypeOf(todos).toExtend<Readable<Snapshot<Todo[]>>>()
expectTypeOf(get(todos)).toEqualTypeOf(todos.current)
// @ts-expect-error It cannot be set,
todos.current = []
// @ts-expect-error and the snapshot is readonly at every depth.
todos.current[0].done = true

const count = useSelector(() => state.todos.length, { equals: (a, b) => Math.abs(a - b) < 10 })
expectTypeOf(derived(count, (value) => value > 0)).toEqualTypeOf<Readable<boolean>>()
// @ts-expect-error Selected stores are snapshots.
useSelector(() => state.todos.filter((todo) => todo.done)).current[0].done = false

const name = usePath(state, 'user.name')
expectTypeOf(name).toExtend<Writable<string>>()
expectTypeOf(usePath(state, () => 'user.address.city').current).toEqualTypeOf<string | undefined>()
expectTypeOf(usePath(state, ['todos', 0, 'done']).current).toEqualTypeOf<boolean>()
// @ts-expect-error There is no such path.
usePath(state, ['user', 'age'])
// @ts-expect-error The name is a string.
name.set(1)

const { current } = usePromise(() => state.post)
if (current.status === 'fulfilled') expectTypeOf(current.value).toEqualTypeOf<{ title: string }>()
// @ts-expect-error There may be no result yet.
current.latest.title
