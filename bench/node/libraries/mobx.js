import { action, autorun, computed, observable } from 'mobx'
import { board, filterAndSort } from './board.js'
import { plain, writes } from './plain.js'

export default {
  ...plain,
  ...writes(action),
  wrap: (data) => observable(data),
  // MobX copies a plain object at each place that holds it, but keeps an observable one.
  share: (object) => observable(object),
  // An array is one dependency, so a write to it wakes the readers of every index.
  tracksWholeArrays: true,
  effect: (run) => autorun(run),
  board(rows, show) {
    const state = observable({ rows, search: '' })
    const list = computed(() => filterAndSort(state))
    autorun(() => show(list.get()))
    return board(state, action)
  },
}
