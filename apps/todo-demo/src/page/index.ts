// What the four views use from the page around them.
export { chooseDeadline } from './deadline-dialog.js'
export { handleEditorBlur, handleEditorKey } from './editing.js'
export { chooseAttachment, submitNewTodo } from './handlers.js'
export { reportUpdate } from './updates.js'
