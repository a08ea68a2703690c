import { effect } from '@frond/core'
import { history, redo, undo } from '../store/history.js'
import { addMany, reset } from '../store/todos.js'
import { exportTodos, importTodos } from '../store/transfer.js'
import { ask } from './ask.js'
import { download, onClick, pickFile, setAvailable } from './dom.js'
import { isInRoom } from './sharing.js'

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

/** In a room the list is other people's too, and they cannot undo this. */
async function mayReplaceList(verb: string): Promise<boolean> {
  const detail = 'This replaces the list for everyone in the room. Only your Undo brings it back.'
  return !isInRoom() || ask(`${verb} for everyone?`, detail, `${verb} for everyone`)
}

export function connectToolbar(): void {
  onClick('#undo', undo)
  onClick('#redo', redo)
  onClick('#add-many', () => addMany(1000))
  onClick('#reset', async () => (await mayReplaceList('Reset')) && reset())
  onClick('#export', () => download(exportTodos()))
  onClick('#import', () => pickFile(async (file) => (await mayReplaceList('Import')) && importTodos(file)))
  addEventListener('keydown', handleShortcut)

  effect(() => setAvailable('#undo', history.canUndo))
  effect(() => setAvailable('#redo', history.canRedo))
}
