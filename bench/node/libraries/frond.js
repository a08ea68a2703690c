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
  upsert,
} from '@frond/core'
import { createOutbox } from '@frond/core/outbox'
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
  client(rows, listener) {
    const db = proxy({ rows: new Map(rows.map((row) => [row.id, row])) })
    const apply = ({ id, title }) => void (db.rows.get(id).title = title)
    const outbox = createOutbox(db, {
      mutations: {
        rename: { apply, send: async (fields) => fields, confirm: (reply) => upsert(db.rows, [reply]) },
        renameUnanswered: { apply, send: () => new Promise(() => {}) },
      },
    })
    subscribe(db, listener, true)
    return {
      rename: (id, title) => outbox.mutate('rename', { id, title }),
      renameUnanswered: (id, title) => outbox.mutate('renameUnanswered', { id, title }),
      push: (row) => void outbox.receive(() => upsert(db.rows, [row])),
      titleOf: (id) => db.rows.get(id).title,
    }
  },
  immutable: (data) => data,
  produce,
  produceWithPatches,
}
