import { effect } from '@frond/core'
import { history, redo, undo } from '../store/history.js'
import { addMany, reset } from '../store/todos.js'
import { exportTodos, importTodos } from '../store/transfer.js'
import { download, onClick, pickFile, setAvailable } from './dom.js'

function handleShortcut(event: KeyboardEvent): void {
  const key = event.key.toLowerCase()
  const isShortcut =
    (event.ctrlKey || event.metaKey) && !event.altKey && (key === 'z' || (key === 'y' && event.ctrlKey))
  // A field that is being typed in has an undo of its own.
  const isTyping = (event.target as Element).matches('.edit, .new-todo:not(:placeholder-shown), dialog *')
  if (!isShortcut || isTyping) return
  event.preventDefault()
  if (key === 'y' || event.shiftKey) redo()
  else undo()
}

export function connectToolbar(): void {
  onClick('#undo', undo)
  onClick('#redo', redo)
  onClick('#add-many', () => addMany(1000))
  onClick('#reset', reset)
  onClick('#export', () => download(exportTodos()))
  onClick('#import', () => pickFile(importTodos))
  addEventListener('keydown', handleShortcut)

  effect(() => setAvailable('#undo', history.canUndo))
  effect(() => setAvailable('#redo', history.canRedo))
}
