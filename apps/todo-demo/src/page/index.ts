// What the four views use from the page around them.
export { chooseDeadline } from './deadline-dialog.js'
export { chooseAttachment, handleEditorKey, submitNewTodo } from './handlers.js'
export { reportUpdate } from './updates.js'
