// The DOM event handlers that the four views share.
import type { Todo } from '../store/state.js'
import { addTodo, attach } from '../store/todos.js'
import { pickFile } from './dom.js'

/** A refused title stays in the field, to be shortened. */
export function submitNewTodo(event: Pick<Event, 'target' | 'preventDefault'>): void {
  event.preventDefault()
  const form = event.target as HTMLFormElement
  const field = form.elements.namedItem('title') as HTMLInputElement
  if (addTodo(field.value)) field.value = ''
}

export function chooseAttachment(todo: Todo): void {
  pickFile((file) => attach(todo, file))
}
