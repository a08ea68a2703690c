import { createStore, produce } from 'solid-js/store'
import { swap } from '../actions.js'
import { mount } from './mount.jsx'

export default function app(data, container) {
  const [state, set] = createStore(data)
  return {
    rename: (i, title) => set('todos', i, 'title', title),
    renameEvery: (by, title) => set('todos', { by }, 'title', title),
    swap: (i, j) =>
      set(
        'todos',
        produce((todos) => swap(todos, i, j)),
      ),
    // Solid would walk into each row of an array of raw rows, so this copies the store's proxies.
    remove: (i) => set('todos', state.todos.toSpliced(i, 1)),
    append: (row) => set('todos', state.todos.length, row),
    unmount: mount(() => state, container),
  }
}
