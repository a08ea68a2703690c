import {
  batch,
  createHistory,
  effect,
  produce,
  produceWithPatches,
  proxy,
  snapshot,
  subscribe,
  transaction,
} from '@frond/core'
import { persist } from '@frond/core/persist'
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
      fill: (todos) => void (state.todos = todos),
      toggle: (i) => flush(plain.toggle(state, i)),
      stop: dispose,
    }
  },
  immutable: (data) => data,
  produce,
  produceWithPatches,
}
