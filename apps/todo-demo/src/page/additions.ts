import { effect } from '@frond/core'
import { count } from '../store/labels.js'
import { notify, state, type Todo } from '../store/state.js'
import { lastAdded } from '../store/todos.js'
import { scrollToTodo } from './scrolling.js'

function isInWindow(row: Element): boolean {
  const { top, bottom } = row.getBoundingClientRect()
  return top >= 0 && bottom <= innerHeight + 1
}

async function reveal(added: readonly Todo[]): Promise<void> {
  const [first] = added
  const rows = await scrollToTodo(first)
  const ownPane = document.activeElement?.closest('.pane') ?? document
  if (!state.todos.includes(first) || rows.some((row) => ownPane.contains(row) && isInWindow(row))) return
  const subject = added.length > 1 ? count(added.length, 'todo') : `“${first.title}”`
  const place = first === state.todos[0] ? 'at the top of the list' : 'at the end of the list'
  notify('info', `Added ${subject} ${state.filter === 'completed' ? 'under Active' : place}.`)
}

/** Scrolls to the todos that the visitor has just added, or else says where they went. */
export function showAdditions(): void {
  effect(() => {
    const added = lastAdded.value
    if (added.length > 0) queueMicrotask(() => void reveal(added))
  })
}
