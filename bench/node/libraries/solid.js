import { createEffect, createRoot } from 'solid-js'
import { createStore, produce } from 'solid-js/store'
import { plain, rotate } from './plain.js'

/** The setter of the newest store, which is the only one that a workload writes to. */
let set

export default {
  ...plain,
  wrap(data) {
    const [state, setState] = createStore(data)
    set = setState
    return state
  },
  scope: (create) => createRoot(create),
  effect: (run) => createEffect(run),
  toggle: (state, i) => set('todos', i, 'done', (done) => !done),
  rotate: () => set(produce(rotate)),
  setKey: (state, key, value) => set('record', key, value),
  setRank: (state, i, rank) => set('todos', i, 'owner', 'rank', rank),
  // A path setter would merge the new row into the old one.
  replaceRow: (state, i, row) => set('todos', { [i]: row }),
  push: (state, row) => set('todos', state.todos.length, row),
  pop: () => set(produce(plain.pop)),
}
