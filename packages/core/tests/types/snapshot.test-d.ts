import { ref, snapshot, proxy, type Ref, type Signal, type Snapshot } from '@frond/core'
import { expectTypeOf, test } from 'vitest'

interface Todo {
  title: string
  tags: string[]
}

declare const state: {
  todos: Todo[]
  byId: Map<number, Todo>
  picked: Set<Todo>
  range: [from: number, to?: Date]
  post: Promise<Todo>
  draft?: Promise<string> | null
  pages: Promise<number>[]
}

test('a snapshot is read-only at every depth', () => {
  const frozen = snapshot(state)
  expectTypeOf(frozen).toEqualTypeOf<Snapshot<typeof state>>()
  expectTypeOf(frozen.todos[0]).toEqualTypeOf<{ readonly title: string; readonly tags: readonly string[] }>()
  expectTypeOf(frozen.byId).toEqualTypeOf<ReadonlyMap<number, Snapshot<Todo>>>()
  expectTypeOf(frozen.picked).toEqualTypeOf<ReadonlySet<Snapshot<Todo>>>()
  expectTypeOf(frozen.range).toEqualTypeOf<readonly [from: number, to?: Date]>()
  // @ts-expect-error A property cannot be assigned.
  frozen.todos[0].title = ''
  // @ts-expect-error A list cannot be sorted in place.
  frozen.todos.sort()
  // @ts-expect-error A Map cannot be written to.
  frozen.byId.delete(1)
  // @ts-expect-error Nor can what it holds.
  frozen.byId.get(1)!.tags.push('')
  // @ts-expect-error A Set cannot be written to.
  frozen.picked.clear()
})

test('a store can be passed where its snapshot is expected', () => {
  expectTypeOf(state).toExtend<Snapshot<typeof state>>()
})

test('values keep their types', () => {
  type Id = string & { readonly brand: 'id' }
  type Kept<T> = Snapshot<{ value: T }>['value']
  expectTypeOf<Kept<Id>>().toEqualTypeOf<Id>()
  expectTypeOf<Kept<Date>>().toEqualTypeOf<Date>()
  expectTypeOf<Kept<RegExp>>().toEqualTypeOf<RegExp>()
  expectTypeOf<Kept<URLSearchParams>>().toEqualTypeOf<URLSearchParams>()
  expectTypeOf<Kept<Uint8Array>>().toEqualTypeOf<Uint8Array>()
  expectTypeOf<Kept<HTMLElement>>().toEqualTypeOf<HTMLElement>()
  expectTypeOf<Kept<Signal<number>>>().toEqualTypeOf<Signal<number>>()
  expectTypeOf<Kept<(id: Id) => Todo>>().toEqualTypeOf<(id: Id) => Todo>()
  expectTypeOf<Kept<unknown>>().toBeUnknown()
  expectTypeOf<Kept<any>>().toBeAny()
})

test('host objects can be handed back to the platform', () => {
  const frozen = snapshot(
    proxy({ file: new File([], ''), url: new URL(''), error: new Error(), form: new FormData() }),
  )
  URL.createObjectURL(frozen.file)
  void fetch(frozen.url, { body: frozen.form })
  expectTypeOf(frozen.error).toExtend<Error>()
})

test('a union still narrows', () => {
  const shape = snapshot({} as { kind: 'dot' } | { kind: 'line'; points: number[] })
  if (shape.kind === 'line') expectTypeOf(shape.points).toEqualTypeOf<readonly number[]>()
})

test('a ref stays writable, or shows as its stand-in', () => {
  const frozen = snapshot(
    proxy({ plain: ref({ lines: [''] }), shown: ref({ lines: [''] }, (it) => it.lines.length) }),
  )
  expectTypeOf(frozen.plain).toEqualTypeOf<Ref<{ lines: string[] }>>()
  expectTypeOf(frozen.shown).toEqualTypeOf<number>()
})

test('a promise stays a promise, and with suspense is its result', () => {
  expectTypeOf(snapshot(state).post).toEqualTypeOf<Promise<Todo>>()
  expectTypeOf(snapshot(state, { suspense: false }).post).toEqualTypeOf<Promise<Todo>>()
  const settled = snapshot(state, { suspense: true })
  expectTypeOf(settled.post.title).toEqualTypeOf<string>()
  expectTypeOf(settled.draft).toEqualTypeOf<string | null | undefined>()
  expectTypeOf(settled.pages).toEqualTypeOf<readonly number[]>()
})

test('the snapshot of any object is an object', () => {
  const keysOf = <T extends object>(store: T) => Object.keys(snapshot(store))
  const entriesOf = <T extends object>(store: T) => Object.entries(snapshot(store, { suspense: true }))
  const copyOf = <T extends object>(store: T): object => ({ ...snapshot(store) })
  expectTypeOf(keysOf(state)).toEqualTypeOf<string[]>()
  expectTypeOf(entriesOf(state)).toBeArray()
  expectTypeOf(copyOf(state)).toBeObject()
})
