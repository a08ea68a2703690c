import type { Snapshot } from '@frond/core'
import { useLocalStore, usePath, usePromise, useSelector, useSnapshot, useStore } from '@frond/vue'
import { expectTypeOf } from 'vitest'
import { shallowRef, type Ref } from 'vue'
import { state, type Todo } from '../../core/conformance/state.js'

expectTypeOf(useStore(state)).toEqualTypeOf(state)
expectTypeOf(useStore(() => state.todos)).toEqualTypeOf<Todo[]>()
expectTypeOf(useLocalStore(() => ({ count: 0 }))).toEqualTypeOf<{ count: number }>()
// @ts-expect-error A primitive is no store.
useStore(1)

const todos = useSnapshot(shallowRef(state.todos))
expectTypeOf(todos).toEqualTypeOf<Readonly<Ref<Snapshot<Todo[]>>>>()
// @ts-expect-error The ref is readonly,
todos.value = []
// @ts-expect-error and so is the snapshot, at every depth.
todos.value[0].done = true

expectTypeOf(useSelector(() => state.todos.length).value).toEqualTypeOf<number>()
useSelector(() => state.todos[0], { equals: (a, b) => a.title === b.title })
// @ts-expect-error A selected store is a snapshot.
useSelector(() => ({ first: state.todos[0] })).value.first.done = true

expectTypeOf(usePath(state, 'user.name')).toEqualTypeOf<Ref<string>>()
expectTypeOf(usePath(state, 'user.address.city').value).toEqualTypeOf<string | undefined>()
declare const index: number
expectTypeOf(
  usePath(
    () => state,
    () => ['todos', index, 'done'] as const,
  ).value,
).toEqualTypeOf<boolean>()
// @ts-expect-error There is no such path.
usePath(state, 'user.age')
// @ts-expect-error The name is a string.
usePath(state, 'user.name').value = 1

const post = (await usePromise(() => state.post)).value
expectTypeOf(post).toEqualTypeOf(usePromise(() => state.post).value)
expectTypeOf(post.latest).toEqualTypeOf<{ title: string } | undefined>()
if (post.status === 'fulfilled') expectTypeOf(post.value.title).toBeString()
// @ts-expect-error It may be pending.
post.value.title
