// The DOM event handlers that the four views share.
import type { Editor } from '../store/editor.js'
import type { Todo } from '../store/state.js'
import { addTodo, attach } from '../store/todos.js'
import { pickFile } from './dom.js'

/** A refused title stays in the field, to be shortened. */
export function submitNewTodo(event: Pick<Event, 'target' | 'preventDefault'>): void {
  event.preventDefault()
  const form = event.target as HTMLFormElement
  const field = form.elements.namedItem('title') as HTMLInputElement
  if (!addTodo(field.value)) return
  field.value = ''
  const list = form.closest('.pane')?.querySelector('.todo-list')
  requestAnimationFrame(() => list?.scrollTo({ top: list.scrollHeight }))
}

export function handleEditorKey(event: KeyboardEvent, editor: Editor): void {
  // While an input method composes text, Enter and Escape are its own.
  if (event.isComposing || (event.key !== 'Enter' && event.key !== 'Escape')) return
  const button = (event.target as Element).closest('li')?.querySelector<HTMLElement>('.rename')
  if (event.key === 'Enter') editor.save()
  else editor.cancel()
  // Once the field is gone, the keyboard goes on from its row.
  requestAnimationFrame(() => document.activeElement === document.body && button?.focus())
}

export function chooseAttachment(todo: Todo): void {
  pickFile((file) => attach(todo, file))
}
