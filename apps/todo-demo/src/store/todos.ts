import { guard, ref, remove, restore } from '@frond/core'
import { command, Refusal } from './command.js'
import { newId, starterTodos, state, type Todo } from './state.js'

/** Guards check loaded todos too, so lowering this would lock visitors out of their saved lists. */
export const maxTitleLength = 120

// One rule for every writer: the four panes, an import, another tab and DevTools.
guard(state.todos, () => {
  const title = state.todos.find((todo) => todo.title.length > maxTitleLength)?.title
  if (!title) return
  throw new Refusal(
    `“${title.slice(0, 24)}…” is too long: ${title.length} characters. Shorten it to ${maxTitleLength}.`,
  )
})

export const addTodo = command('Add', (text: string) => {
  const title = text.trim()
  if (title) state.todos.push({ id: newId(), title, done: false })
})

export const addMany = command('Add many', (count: number) => {
  const first = state.todos.length + 1
  const titles = Array.from({ length: count }, (_, index) => `Plant seedling ${first + index}`)
  state.todos.push(...titles.map((title) => ({ id: newId(), title, done: false })))
})

export const rename = command('Rename', (todo: Todo, text: string) => {
  const title = text.trim()
  if (title) todo.title = title
  else remove(todo, state.todos)
})

export const toggle = command('Toggle', (todo: Todo) => {
  todo.done = !todo.done
})

export const toggleAll = command('Toggle all', () => {
  const done = state.remaining > 0
  for (const todo of state.todos) todo.done = done
})

export const destroy = command('Delete', (todo: Todo) => {
  remove(todo, state.todos)
})

export const clearCompleted = command('Clear completed', () => {
  for (const todo of state.todos.filter((todo) => todo.done)) remove(todo, state.todos)
})

export const reset = command('Reset', () => {
  restore(state.todos, starterTodos())
})

export const attach = command('Attach', (todo: Todo, file: File) => {
  todo.file = ref(file, ({ name, size }) => ({ name, size }))
})

export const detach = command('Detach', (todo: Todo) => {
  delete todo.file
})
