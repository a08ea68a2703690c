import { asMutable, proxy, proxyOf, ref, type Snapshot } from '@frond/core'
import { observer, useLocalStore, usePath, usePromise, useSelector, useSnapshot } from '@frond/react'
import {
  createElement,
  forwardRef,
  use,
  type ComponentProps,
  type FunctionComponent,
  type ReactNode,
  type Ref,
} from 'react'
import { expectTypeOf } from 'vitest'

interface Todo {
  id: number
  done: boolean
}

const state = proxy({
  todos: [] as Todo[],
  tags: new Map<string, Todo>(),
  user: undefined as { name: string } | undefined,
  post: Promise.resolve({ title: '' }),
  canvas: ref({ width: 0 }),
  get open() {
    return 0
  },
})

// Snapshots are inferred, and read-only except inside a ref.
const snap = useSnapshot(state)
expectTypeOf(snap).toEqualTypeOf<Snapshot<typeof state>>()
expectTypeOf(useSnapshot(state.todos[0], { sync: true })).toEqualTypeOf<Readonly<Todo>>()
expectTypeOf(snap.open).toBeNumber()
expectTypeOf(proxyOf(snap.todos[0])).toEqualTypeOf<Todo>()
snap.canvas.width = 1
// @ts-expect-error: a property is read-only
snap.todos[0].done = true
// @ts-expect-error: an array is read-only
snap.todos.push({ id: 1, done: false })
// @ts-expect-error: a Map is read-only
snap.tags.clear()
// @ts-expect-error: a primitive is no store
useSnapshot(state.open)

// A promise stays one, unless it suspends.
expectTypeOf(use(snap.post)).toEqualTypeOf<{ title: string }>()
expectTypeOf(useSnapshot(state, { suspense: true }).post.title).toBeString()
// @ts-expect-error: it is a promise
snap.post.title

// A selector's stores arrive as snapshots.
expectTypeOf(useSelector(() => state.todos.length)).toBeNumber()
expectTypeOf(useSelector(() => state.todos.filter((todo) => todo.done))).toEqualTypeOf<
  readonly Readonly<Todo>[]
>()
useSelector(() => state.todos[0], { equals: (a, b) => a.id === b.id })
// @ts-expect-error: `equals` takes the selector's result
useSelector(() => state.open, { equals: (a: string, b: string) => a === b })

// Paths are checked, and type the value and the setter.
const [done, setDone] = usePath(state, ['todos', 0, 'done'])
expectTypeOf(done).toBeBoolean()
expectTypeOf(usePath(state, 'user.name')[0]).toEqualTypeOf<string | undefined>()
setDone((previous) => !previous)
// @ts-expect-error: the value is a boolean
setDone('yes')
// @ts-expect-error: there is no such path
usePath(state, 'user.age')

// A promise's status narrows its value.
const post = usePromise(() => state.post)
expectTypeOf(post.latest).toEqualTypeOf<{ title: string } | undefined>()
if (post.status === 'fulfilled') expectTypeOf(post.value.title).toBeString()
// @ts-expect-error: it may be pending
post.value.title

// A local store is writable.
expectTypeOf(useLocalStore({ count: 0 })).toEqualTypeOf<{ count: number }>()
expectTypeOf(useLocalStore(() => ({ count: 0 }))).toEqualTypeOf<{ count: number }>()
// @ts-expect-error: a primitive is no store
useLocalStore(0)

// A library that asks for a mutable array takes a snapshot's.
expectTypeOf(asMutable(snap.todos)).toEqualTypeOf<Todo[]>()

// An observer keeps its props, its ref and its type parameters.
function List<Item>(props: { items: Item[]; show(item: Item): ReactNode }) {
  return props.items.map(props.show)
}
expectTypeOf(observer(List)).toEqualTypeOf<typeof List>()
const Field = observer(forwardRef<HTMLInputElement, { todo: Todo }>(() => null))
expectTypeOf<ComponentProps<typeof Field>['ref']>().toEqualTypeOf<Ref<HTMLInputElement> | undefined>()
// @ts-expect-error: it needs a todo
createElement(Field, {})
const Title: FunctionComponent<{ todo: Todo }> = observer(({ todo }) => todo.id)
expectTypeOf(Title).not.toBeAny()
// @ts-expect-error: a tag is no component
observer('div')
