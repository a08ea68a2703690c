import { batch, clone, proxy, proxyOf, ref, setProxied, snapshot, toRaw, touch, type Ref } from '@frond/core'
import { expectTypeOf, test } from 'vitest'

interface Todo {
  title: string
  done: boolean
}

interface State {
  readonly id: number
  todos: Todo[]
  tags: Set<string>
  due?: Date
}

declare const state: State

class Cart {
  private prices: number[] = []
  get total(): number {
    return this.prices.length
  }
}

test('a store has exactly the type of its data', () => {
  expectTypeOf(proxy(state)).toEqualTypeOf<State>()
  expectTypeOf(proxy(new Cart())).toEqualTypeOf<Cart>()
  expectTypeOf(proxy(new Map<number, Todo>())).toEqualTypeOf<Map<number, Todo>>()
  expectTypeOf(proxy<Partial<Todo>>()).toEqualTypeOf<Partial<Todo>>()
  expectTypeOf(toRaw(state)).toEqualTypeOf<State>()
})

test('this is inferred in a getter', () => {
  const store = proxy({
    todos: [] as Todo[],
    get open() {
      return this.todos.filter((todo) => !todo.done).length
    },
  })
  expectTypeOf(store.open).toEqualTypeOf<number>()
  // @ts-expect-error A getter with no setter is read-only.
  store.open = 1
})

// TypeScript cannot infer a getter's type in an argument of a generic call that also has a method using `this`.
test('this is inferred in methods, beside a getter that states its type', () => {
  const store = proxy({
    todos: [] as Todo[],
    get open(): number {
      return this.todos.filter((todo) => !todo.done).length
    },
    add(title: string) {
      return this.todos.push({ title, done: false }) + this.open
    },
  })
  expectTypeOf(store.add).toEqualTypeOf<(title: string) => number>()
})

test('a primitive is no store', () => {
  // @ts-expect-error A number cannot be proxied.
  proxy(1)
  // @ts-expect-error Nor can null.
  proxy(null)
  // @ts-expect-error A string is read from a store, but is none.
  snapshot(state.todos[0].title)
  // @ts-expect-error The store may be missing.
  touch(state.due)
})

test('clone and proxyOf make a snapshot writable again', () => {
  const { todos, tags } = snapshot(state)
  expectTypeOf(clone(todos)).toEqualTypeOf<Todo[]>()
  expectTypeOf(clone(tags)).toEqualTypeOf<Set<string>>()
  expectTypeOf(proxyOf(todos[0])).toEqualTypeOf<Todo>()
  expectTypeOf(clone(new Cart())).toEqualTypeOf<Cart>()
  expectTypeOf<ReturnType<typeof clone<Todo | null>>>().toEqualTypeOf<Todo | null>()
})

test("proxyOf can be told the store's type, where a stand-in has hidden a ref's", () => {
  type Note = { file?: Ref<File, { name: string }> }
  expectTypeOf(proxyOf<Note>(snapshot(proxy<Note>({})))).toEqualTypeOf<Note>()
})

test('a ref is usable as its value, and a plain value cannot take its place', () => {
  const store = proxy({ cart: ref(new Cart()), format: ref((amount: number) => `${amount}`) })
  expectTypeOf(store.cart).toEqualTypeOf<Ref<Cart>>()
  expectTypeOf(store.cart).toExtend<Cart>()
  expectTypeOf(store.format(1)).toEqualTypeOf<string>()
  // @ts-expect-error It would be proxied.
  store.cart = new Cart()
  // @ts-expect-error A primitive cannot be marked.
  ref('text')
})

test('setProxied takes a class, abstract or not', () => {
  abstract class Shape {
    constructor(readonly sides: number) {}
  }
  setProxied(Shape, false)
  // @ts-expect-error An instance is no class.
  setProxied(new Cart(), true)
})

test('batch has the result of its function', () => {
  expectTypeOf(batch(() => state.todos.pop())).toEqualTypeOf<Todo | undefined>()
})
