import { restore, transaction } from '@frond/core'
import { begin, Refusal } from './command.js'
import { count, fileSize, messageOf } from './labels.js'
import { notify, state } from './state.js'
import { readTodoFile, writeTodoFile } from './todo-file.js'

/** More than localStorage could keep. It stops a video chosen by mistake from being read whole. */
const maxBytes = 20e6

export const exportTodos = (): File =>
  new File([writeTodoFile(state.todos)], 'todos.json', { type: 'application/json' })

/** Replaces the list with the file's, as one undo step. A file with any fault changes nothing. */
export async function importTodos(file: File): Promise<void> {
  try {
    if (file.size > maxBytes) throw new Refusal(`It is larger than ${fileSize(maxBytes)}.`)
    const todos = readTodoFile(new Uint8Array(await file.arrayBuffer()))
    if (writeTodoFile(todos) === writeTodoFile(state.todos))
      return notify('info', `${file.name} is the same as the list, so nothing changed.`)
    begin('Import')
    transaction(() => restore(state.todos, todos), 'Import')
    notify('info', `Imported ${count(todos.length, 'todo')}. Undo brings back the earlier list.`)
  } catch (error) {
    notify('error', `${file.name} was not imported. ${messageOf(error)}`)
  }
}
