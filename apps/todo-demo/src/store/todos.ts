import { guard, ref, remove, restore, signal } from '@frond/core'
import { command, Refusal } from './command.js'
import { count } from './labels.js'
import { awaitsAnswer } from './optimistic.js'
import { maxTitleLength, newId, notify, starterTodos, state, type Todo } from './state.js'

// One rule for every writer: the four panes, an import, another tab and DevTools.
guard(state.todos, () => {
  const title = state.todos.find((todo) => todo.title.length > maxTitleLength)?.title
  if (!title) return
  throw new Refusal(
    `“${title.slice(0, 24)}…” is too long: ${title.length} characters. Shorten it to ${maxTitleLength}.`,
  )
})

/** The todos that this visitor has added last, for the page to show. */
export const lastAdded = signal<readonly Todo[]>([])

function append(titles: string[]): void {
  state.todos.push(...titles.map((title) => ({ id: newId(), title, done: false })))
  lastAdded.value = state.todos.slice(-titles.length)
}

/** A dialog stays open for long enough that someone else may delete its todo. */
export function requireListed(todo: Todo): void {
  if (!state.todos.includes(todo)) throw new Refusal(`“${todo.title}” has been deleted meanwhile.`)
}

export const addTodo = command('Add', (text: string) => {
  if (text.trim()) append([text.trim()])
})

export const addMany = command('Add many', (amount: number) => {
  const first = state.todos.length + 1
  append(Array.from({ length: amount }, (_, index) => `Plant seedling ${first + index}`))
})

/** Puts a todo in another's place. It stays the same object, so an edit that someone is making follows it. */
export const move = command('Move', (todo: Todo, target: Todo) => {
  const index = state.todos.indexOf(target)
  remove(todo, state.todos)
  state.todos.splice(index, 0, todo)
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
  for (const todo of state.todos.filter((todo) => todo.done && !awaitsAnswer(todo))) remove(todo, state.todos)
  if (state.completed > 0)
    notify('info', `Kept ${count(state.completed, 'todo')} that the save may yet untick.`)
})

export const reset = command('Reset', () => {
  restore(state.todos, starterTodos())
})

export const attach = command('Attach', (todo: Todo, file: File) => {
  requireListed(todo)
  todo.file = ref(file, ({ name, size }) => ({ name, size }))
})

export const detach = command('Detach', (todo: Todo) => {
  delete todo.file
})
