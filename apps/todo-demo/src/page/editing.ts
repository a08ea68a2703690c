// What ends an edit: Enter, Escape, or the visitor's going elsewhere. Other people's changes never do.
import { effect } from '@frond/core'
import { delay } from '../store/delay.js'
import { closeEditor, edits, saveEditor } from '../store/editor.js'
import { notify, state, type Todo } from '../store/state.js'
import { element } from './dom.js'

export function handleEditorKey(event: KeyboardEvent, todo: Todo): void {
  // While an input method composes text, Enter and Escape are its own.
  if (event.isComposing || (event.key !== 'Enter' && event.key !== 'Escape')) return
  // Or the same Enter would press the button that gets the focus next.
  event.preventDefault()
  if (event.key === 'Enter') saveEditor(todo)
  else closeEditor(todo)
}

/** Is pending while the mouse button is down. */
let released: Promise<unknown> | undefined

/** A field also loses the focus when its row is moved, and then gets it back at once. So this looks again later. */
export async function handleEditorBlur({ target }: Pick<Event, 'target'>, todo: Todo): Promise<void> {
  const field = target as HTMLElement
  // Saving may shift the rows below, which must not happen in the middle of a click on one.
  await (released ?? delay(0))
  if (field.isConnected && field !== document.activeElement) saveEditor(todo)
}

function followMouseButton(): void {
  let release = (): void => {}
  addEventListener('mousedown', ({ button }) => {
    if (button === 0) released ??= new Promise<void>((resolve) => (release = resolve))
  })
  for (const type of ['mouseup', 'dragend'])
    addEventListener(type, () => {
      release()
      released = undefined
    })
}

/** The typing goes on in the pane's field for a new todo, so that Enter brings the todo back. */
function rescueText(todo: Todo): void {
  const { pane, form } = edits.get(todo)!
  const text = form.dirty ? form.draft.title : ''
  const field = element<HTMLInputElement>(`[data-framework="${pane}"] .new-todo`)
  field.value = [field.value, text].filter(Boolean).join(' ')
  field.focus()
  closeEditor(todo)
  const remedy = text ? ' Your text is now above the list, where Enter adds it.' : ''
  notify('error', `“${todo.title}” was deleted while you were editing it.${remedy}`)
}

export function watchEditors(): void {
  followMouseButton()
  effect(() => {
    for (const todo of edits.keys()) if (!state.todos.includes(todo)) rescueText(todo)
  })
}
