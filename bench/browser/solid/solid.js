import { createStore } from 'solid-js/store'
import { mount } from './mount.jsx'

export default function app(data, container) {
  const [state, set] = createStore(data)
  return {
    rename: (i, title) => set('todos', i, 'title', title),
    renameEvery: (by, title) => set('todos', { by }, 'title', title),
    swap: (i, j) => set('todos', (todos) => ({ [i]: todos[j], [j]: todos[i] })),
    remove: (i) => set('todos', (todos) => todos.toSpliced(i, 1)),
    append: (row) => set('todos', state.todos.length, row),
    unmount: mount(() => state, container),
  }
}
