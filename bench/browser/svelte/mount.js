import { mount as mountComponent, unmount } from 'svelte'
import TodoTable from './TodoTable.svelte'

/** Returns the function that unmounts. */
export function mount(useState, target) {
  const table = mountComponent(TodoTable, { target, props: { useState } })
  return () => unmount(table)
}
