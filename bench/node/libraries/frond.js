import {
  batch,
  createHistory,
  effect,
  liveList,
  produce,
  produceWithPatches,
  proxy,
  snapshot,
  subscribe,
  transaction,
} from '@frond/core'
import { persist } from '@frond/core/persist'
import { board, isShown, rankOf } from './board.js'
import { plain, rotate } from './plain.js'

export default {
  ...plain,
  wrap: proxy,
  effect: (run) => effect(run),
  rotate: (state) => batch(() => rotate(state)),
  snapshot,
  subscribe: (state, listener) => subscribe(state, listener, true),
  transaction: (state, write) => transaction(write),
  history(data, limit) {
    const state = proxy(data)
    const { undo } = createHistory(state, { limit })
    return {
      state: () => state,
      toggle: (i) => plain.toggle(state, i),
      edit: (write) => write(state),
      undo,
    }
  },
  persisted(storage) {
    const state = proxy({ todos: [] })
    const { flush, dispose } = persist(state, { key: 'app', storage })
    return {
      todos: () => state.todos,
      fill: (todos) => flush((state.todos = todos)),
      toggle: (i) => flush(plain.toggle(state, i)),
      stop: dispose,
    }
  },
  board(rows, show) {
    const state = proxy({ rows, search: '' })
    const list = liveList(() => state.rows, { where: (row) => isShown(row, state.search), sortBy: rankOf })
    effect(() => show(list))
    return board(state)
  },
  immutable: (data) => data,
  produce,
  produceWithPatches,
}
