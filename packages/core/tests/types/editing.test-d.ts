import {
  action,
  applyPatches,
  createHistory,
  merge,
  original,
  produce,
  produceWithPatches,
  proxy,
  remove,
  restore,
  snapshot,
  stage,
  toJsonPatch,
  transaction,
  type JsonPatch,
  type Patch,
  type Snapshot,
} from '@frond/core'
import { expectTypeOf, test } from 'vitest'

interface Todo {
  readonly id: number
  title: string
}

interface State {
  todos: Todo[]
  tags: Set<string>
  menu: { open: boolean; side: 'left' | 'right' }
}

declare const state: State
declare const frozen: Snapshot<State>

test('produce gives a writable draft, and the type of its base', () => {
  const next = produce(frozen, (draft) => {
    draft.todos.push({ id: 1, title: 'Water' })
    draft.tags.add('garden')
    // @ts-expect-error The draft keeps its types.
    draft.menu.open = 'yes'
    expectTypeOf(original(draft.menu).open).toEqualTypeOf<boolean>()
  })
  expectTypeOf(next).toEqualTypeOf<Snapshot<State>>()
  expectTypeOf(produceWithPatches(state, (draft) => draft.todos.pop())).toEqualTypeOf<
    [State, Patch[], Patch[]]
  >()
})

test('produce<From, To> changes the shape with no cast', () => {
  interface Form {
    name: string
    rows: { age: string; note: string }[]
  }
  interface Parsed {
    name: string
    rows: { age: number; valid: boolean }[]
  }
  const form: Form = { name: 'Ada', rows: [] }
  const parsed = produce<Form, Parsed>(form, (draft) => {
    for (const row of draft.rows) {
      row.age = Number(row.age)
      row.valid = true
      delete row.note
      // @ts-expect-error It is one of the two types.
      row.age = true
    }
    expectTypeOf(draft.name).toEqualTypeOf<string>()
  })
  expectTypeOf(parsed).toEqualTypeOf<Parsed>()
  expectTypeOf(produceWithPatches<Form, Parsed>(form, () => {})[0]).toEqualTypeOf<Parsed>()
})

test('the curried form is a reducer with the extra arguments', () => {
  const rename = produce((draft: Todo, title: string) => (draft.title = title))
  expectTypeOf(rename(state.todos[0], 'Repot')).toEqualTypeOf<Todo>()
  expectTypeOf(rename(frozen.todos[0], 'Repot')).toEqualTypeOf<Snapshot<Todo>>()
  // @ts-expect-error The argument is text.
  rename(state.todos[0], 1)
  const tag = produce<State, [tag: string]>((draft, name) => draft.tags.add(name))
  expectTypeOf(['a', 'b'].reduce((last, name) => tag(last, name), frozen)).toEqualTypeOf<Snapshot<State>>()
  const close = produce<State>((draft) => (draft.menu.open = false))
  expectTypeOf(close(state)).toEqualTypeOf<State>()
  const add = produce<Snapshot<State>, [Todo]>((draft, todo) => draft.todos.push(todo))
  expectTypeOf(add(frozen, state.todos[0])).toEqualTypeOf<Snapshot<State>>()
})

test("the curried form takes its draft's type from where it is passed", () => {
  const setState = (update: (previous: State) => State): State => update(state)
  setState(produce((draft) => void expectTypeOf(draft.menu.open).toEqualTypeOf<boolean>()))
})

test('merge takes any part of an object, and arrays whole', () => {
  merge(state, { menu: { open: true }, todos: frozen.todos })
  merge(state, frozen)
  // @ts-expect-error There is no such side.
  merge(state, { menu: { side: 'top' } })
  // @ts-expect-error There is no such key.
  merge(state, { menus: {} })
  // @ts-expect-error An array's items are not partial.
  merge(state, { todos: [{ title: 'Water' }] })
})

test('restore takes a snapshot, or all the data without methods and getters', () => {
  class Editor {
    readonly id: number = 1
    text = ''
    todos: Todo[] = []
    note?: string
    clear = (): void => {}
    get length(): number {
      return this.text.length
    }
  }
  const editor = proxy(new Editor())
  restore(editor, snapshot(editor))
  restore(editor, { id: 2, text: '', todos: [{ id: 1, title: 'Water' }] }, { key: 'title' })
  restore(state, frozen)
  // @ts-expect-error A field is missing.
  restore(editor, { todos: [] })
  // @ts-expect-error The text is no number.
  restore(editor, { text: 1, todos: [] })
  // @ts-expect-error Nor is the id text.
  restore(editor, { id: 'a', text: '', todos: [] })
})

test('transactions, stages and patches keep their types', () => {
  function rename(this: Todo, title: string): number {
    return title.length
  }
  expectTypeOf(action(rename, { name: 'rename' })).toEqualTypeOf<typeof rename>()
  expectTypeOf(transaction(() => 1)).toEqualTypeOf<number>()
  const staged = stage(state, (draft) => draft.todos.pop())
  expectTypeOf(staged.preview).toEqualTypeOf<Snapshot<State>>()
  expectTypeOf(toJsonPatch(staged.patches)).toEqualTypeOf<JsonPatch[]>()
  expectTypeOf(applyPatches(frozen, staged.inversePatches)).toEqualTypeOf<Snapshot<State>>()
  expectTypeOf(remove(frozen.todos[0])).toEqualTypeOf<boolean>()
  // @ts-expect-error A move says where from.
  applyPatches(state, [{ op: 'move', path: '/menu' }])
})

test("a history's methods suit event listeners, and its state is read-only", () => {
  const history = createHistory(state)
  addEventListener('click', history.undo)
  addEventListener('pointerup', history.endGroup)
  expectTypeOf(history.group(() => 'result')).toEqualTypeOf<string>()
  // @ts-expect-error Use goTo.
  history.index = 0
})
