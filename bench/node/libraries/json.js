import { toggle } from './plain.js'

/** No store: `JSON.stringify` and `JSON.parse` alone. */
export default {
  persisted(storage) {
    const state = JSON.parse(storage.getItem('app')) ?? { todos: [] }
    const save = () => storage.setItem('app', JSON.stringify(state))
    return {
      todos: () => state.todos,
      fill: (todos) => save((state.todos = todos)),
      toggle: (i) => save(toggle(state, i)),
    }
  },
}
