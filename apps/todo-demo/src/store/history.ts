import { createHistory } from '@frond/core'
import { run } from './command.js'
import { state } from './state.js'

/** It records only the todos, so the filter, the notices and the clock's ticks are never steps. */
export const history = createHistory(state.todos)

export const undo = (): boolean => run('Undo', history.undo)
export const redo = (): boolean => run('Redo', history.redo)
