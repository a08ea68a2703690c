import { batch, observable, observe } from '@legendapp/state'
import { plain } from './plain.js'

// `get()` returns the raw data and tracks all that is beneath it, so each read is one `get()` on the smallest
// observable that covers it.
export default {
  ...plain,
  wrap: observable,
  effect: (run) => observe(run),

  rank: (state, i) => state.todos[i].owner.rank.get(),
  idAt: (state, i) => state.todos[i].id.get(),
  readRow: (row) => plain.readRow(row.get()),
  showRow: (row) => plain.showRow(row.get()),
  countDone: (state) => plain.countDone({ todos: state.todos.get() }),
  ids: (state) => plain.ids({ todos: state.todos.get() }),
  getKey: (state, key) => state.record[key].get(),

  toggle: (state, i) => void state.todos[i].done.toggle(),
  rotate: ({ todos }) => batch(() => todos.push(todos.shift())),
  setKey: (state, key, value) => void state.record[key].set(value),
  replaceRow: (state, i, row) => void state.todos[i].set(row),
}
