import { proxy } from '@frond/core'
import type { Todo } from './state.js'
import { rename } from './todos.js'

export interface Editor {
  isOpen: boolean
  draft: string
  open(todo: Todo): void
  save(): void
  cancel(): void
}

/** A row's title editor. It is a small store of its own, so that it opens in one pane only. */
export function createEditor(): Editor {
  let edited: Todo
  const editor: Editor = proxy({
    isOpen: false,
    draft: '',
    open(todo) {
      edited = todo
      editor.draft = todo.title
      editor.isOpen = true
    },
    save() {
      // A refused title stays in the editor, to be shortened.
      if (editor.isOpen && rename(edited, editor.draft)) editor.isOpen = false
    },
    cancel() {
      editor.isOpen = false
    },
  } as Editor)
  return editor
}
