import {
  computed,
  inspect,
  promiseState,
  signal,
  subscribe,
  watch,
  type Change,
  type Snapshot,
} from '@frond/core'
import { expectTypeOf, test } from 'vitest'

interface User {
  name: string
  tags: string[]
}

declare const state: { user: User; count: number; post: Promise<User> | null }

test('a subscriber and its filter get changes', () => {
  const unsubscribe = subscribe(state, (changes) => expectTypeOf(changes[0]).toEqualTypeOf<Change>(), {
    filter: (change) => change.op === 'touch',
  })
  expectTypeOf(unsubscribe).toEqualTypeOf<() => void>()
  // @ts-expect-error There is no such option.
  subscribe(state, () => {}, { immediate: true })
  // @ts-expect-error A number is no store.
  subscribe(state.count, () => {})
})

test('a watcher gets snapshots, and may lack a previous one only with immediate', () => {
  watch(
    () => state.user,
    (next, previous) => expectTypeOf([next, previous]).toEqualTypeOf<Snapshot<User>[]>(),
    { equals: (a, b) => a.name === b.name },
  )
  watch(
    () => state.count,
    (_, previous) => expectTypeOf(previous).toEqualTypeOf<number | undefined>(),
    { immediate: true },
  )
  watch(
    () => ({ user: state.user }),
    // @ts-expect-error A store inside the result is a snapshot too.
    ({ user }) => user.tags.push(''),
  )
})

test('the status of a promise narrows its value', () => {
  const post = promiseState(state.post)
  expectTypeOf(post.value).toEqualTypeOf<User | null | undefined>()
  if (post.status === 'fulfilled') expectTypeOf(post.value).toEqualTypeOf<User | null>()
  if (post.status === 'rejected') expectTypeOf(post.error).toBeUnknown()
  // @ts-expect-error Only the promise decides.
  post.status = 'pending'
})

test('signals infer their types, and a computed is read-only', () => {
  expectTypeOf(signal('').value).toEqualTypeOf<string>()
  expectTypeOf(signal<User>().value).toEqualTypeOf<User | undefined>()
  // @ts-expect-error It has no setter.
  computed(() => inspect(state).version).value = 1
})
