import { fork, proxy, remove, type Fork } from '@frond/core'
import { command } from './command.js'
import { state, type Todo } from './state.js'

interface Edit {
  /** The one pane that shows the field. */
  pane: string
  /** Until its title is typed over, it follows other people's renames. */
  form: Fork<Todo>
}

/** The open editors. They are kept here and not in a row's component, which a framework may move or make anew. */
export const edits = proxy(new Map<Todo, Edit>())

/** What a pane's title field binds to, while that pane edits the todo. */
export function draftOf(todo: Todo, pane: string): Todo | undefined {
  const edit = edits.get(todo)
  return edit?.pane === pane ? edit.form.draft : undefined
}

/** A title that was refused in another pane comes along. */
export function openEditor(todo: Todo, pane: string): void {
  edits.set(todo, { pane, form: edits.get(todo)?.form ?? fork(todo) })
}

export function closeEditor(todo: Todo): void {
  edits.get(todo)?.form.dispose()
  edits.delete(todo)
}

const rename = command('Rename', (todo: Todo, { draft, commit }: Fork<Todo>) => {
  draft.title = draft.title.trim()
  if (draft.title) commit()
  else remove(todo, state.todos)
  // In the same change set, so that an emptied todo is not taken for one that someone else has deleted.
  edits.delete(todo)
})

/** Writes only a change. A refused title stays in the editor, to be shortened. */
export function saveEditor(todo: Todo): void {
  const form = edits.get(todo)?.form
  if (form?.dirty) rename(todo, form)
  else closeEditor(todo)
}
