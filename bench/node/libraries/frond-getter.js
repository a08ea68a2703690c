import { effect, proxy } from '@frond/core'
import { board, filterAndSort } from './board.js'

/** What a live list replaces. */
export default {
  board(rows, show) {
    const state = proxy({
      rows,
      search: '',
      get list() {
        return filterAndSort(this)
      },
    })
    effect(() => show(state.list))
    return board(state)
  },
}
