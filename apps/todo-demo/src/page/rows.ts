// Between a todo and its rows. Every pane draws `drawn.todos`, so a row's place says which todo it shows.
import type { Todo } from '../store/state.js'
import { drawn } from '../store/visible.js'

export const rowAround = (target: EventTarget | null): HTMLElement | null =>
  target instanceof Element ? target.closest('.todo-list li') : null

export const indexOfRow = (row: Element): number => [...(row.parentElement?.children ?? [])].indexOf(row)

export const todoIn = (row: Element): Todo => drawn.todos[indexOfRow(row)]

export const rowOf = (todo: Todo, list: Element): Element | undefined =>
  list.children[drawn.todos.indexOf(todo)]
