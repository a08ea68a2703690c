import { createApp } from 'vue'
import TodoTable from './TodoTable.vue'

/** Returns the function that unmounts. */
export function mount(useState, container) {
  const app = createApp(TodoTable, { useState })
  app.mount(container)
  return () => app.unmount()
}
