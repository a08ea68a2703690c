import { signalAt, type Path, type PathValue, type Ref, type Signal } from '@frond/core'
import { expectTypeOf, test } from 'vitest'

interface Folder {
  name: string
  children: Folder[]
}

interface State {
  user: { name: string; address?: { city: string } | null; since: Date }
  todos: { done: boolean }[]
  pair: [string, { count: number }]
  scores: Record<string, { best: number }>
  byId: Map<number, { title: string }>
  shape: { kind: 'dot' } | { kind: 'line'; length: number }
  editor: Ref<{ text: string }>
  root: Folder
}

declare const state: State

test('a path gives the type at its end, as text or as a list', () => {
  expectTypeOf(signalAt(state, 'user.name')).toEqualTypeOf<Signal<string>>()
  expectTypeOf(signalAt(state, ['user', 'name'])).toEqualTypeOf<Signal<string>>()
  expectTypeOf(signalAt(state, 'user').value).toEqualTypeOf<State['user']>()
  expectTypeOf(signalAt(state, 'todos.0.done').value).toEqualTypeOf<boolean>()
  expectTypeOf(signalAt(state, 'pair.1.count').value).toEqualTypeOf<number>()
  expectTypeOf(signalAt(state, 'scores.ada.best').value).toEqualTypeOf<number>()
})

test('a path may hold a variable', () => {
  const [index, player] = [0 as number, '' as string]
  expectTypeOf(signalAt(state, ['todos', index, 'done']).value).toEqualTypeOf<boolean>()
  expectTypeOf(signalAt(state, `todos.${index}.done`).value).toEqualTypeOf<boolean>()
  expectTypeOf(signalAt(state, ['scores', player, 'best']).value).toEqualTypeOf<number>()
})

test('the type includes undefined where a parent may be missing', () => {
  expectTypeOf<PathValue<State, 'user.address.city'>>().toEqualTypeOf<string | undefined>()
  expectTypeOf(signalAt(state, ['byId', 7, 'title']).value).toEqualTypeOf<string | undefined>()
  expectTypeOf(signalAt(state, 'shape.length').value).toEqualTypeOf<number | undefined>()
})

test('a path can follow a recursive type', () => {
  expectTypeOf(signalAt(state, 'root.children.0.children.1.name').value).toEqualTypeOf<string>()
})

test('a path can be kept in a variable', () => {
  const paths: Path<State>[] = ['user.since', ['todos', 0]]
  for (const path of paths) signalAt(state, path)
})

test('a wrong path or value does not compile', () => {
  // @ts-expect-error There is no such key.
  signalAt(state, 'user.nmae')
  // @ts-expect-error Nor in a list.
  signalAt(state, ['user', 'nmae'])
  // @ts-expect-error An index is a number.
  signalAt(state, 'todos.first.done')
  // @ts-expect-error This Map's keys are numbers.
  signalAt(state, ['byId', 'seven'])
  // @ts-expect-error A path ends at a value.
  signalAt(state, 'user.since.getTime')
  // @ts-expect-error A path ends at a ref.
  signalAt(state, 'editor.text')
  // @ts-expect-error A path has at least one step.
  signalAt(state, [])
  // @ts-expect-error A name is text.
  signalAt(state, 'user.name').value = 1
})
