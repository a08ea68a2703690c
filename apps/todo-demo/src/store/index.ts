// What the four views use. Nothing in this folder imports a framework.
export { countdown, overdue } from './deadlines.js'
export { draftOf, openEditor } from './editor.js'
export { count, fileSize, messageOf } from './labels.js'
export { filters, state, type Todo } from './state.js'
export { loadSuggestions } from './suggestions.js'
export { addTodo, clearCompleted, destroy, detach, toggle, toggleAll } from './todos.js'
export { drawn } from './visible.js'
