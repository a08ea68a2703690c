// Stands in for a component: it accepts the hot update when todos.ts, which the test writes, is edited.
import { effect } from '@frond/core'
import * as todos from './todos.ts'

const { store } = todos
const input = document.querySelector('input')
input.oninput = () => (store.draft = input.value)
document.querySelector('button').onclick = () => store.todos.push(store.draft)

const stop = effect(() => {
  input.value = store.draft
  const rows = store.todos.map((todo) => Object.assign(document.createElement('li'), { textContent: todo }))
  document.querySelector('ul').replaceChildren(...rows)
})

window.versions = [...(window.versions ?? []), todos]
import.meta.hot.accept()
import.meta.hot.dispose(stop)
