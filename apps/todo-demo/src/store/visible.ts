import { liveList, proxy, signal } from '@frond/core'
import { edits } from './editor.js'
import { isTodo, state, type Todo } from './state.js'

const passesFilter = (todo: Todo): boolean =>
  state.filter === 'all' || todo.done === (state.filter === 'completed')

/** The todos that the filter shows. One that is being edited stays, whatever someone else does to its tick. */
export const visible = liveList(state.todos, {
  where: (todo) => isTodo(todo) && (passesFilter(todo) || edits.has(todo)),
})

export const maxDrawn = 100

/** The todo whose row has the keyboard's focus, in any pane. */
export const focusedTodo = signal<Todo | undefined>(undefined)

/** The stretch of `visible` that the panes draw, which keeps a list of any length as quick as a short one. */
export const drawn = proxy({
  /** The index that scrolling asks to start from. */
  wanted: 0,
  get first(): number {
    return Math.max(0, Math.min(this.wanted, visible.length - maxDrawn))
  },
  /** A row that is in use is drawn however far away it is, or it would lose the focus. */
  get todos(): Todo[] {
    const kept = new Set([
      ...visible.slice(this.first, this.first + maxDrawn),
      ...edits.keys(),
      focusedTodo.value,
    ])
    return visible.filter((todo) => kept.has(todo))
  },
})
