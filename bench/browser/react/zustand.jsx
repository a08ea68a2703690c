import { memo } from 'react'
import { createStore, useStore } from 'zustand'
import { swap } from '../actions.js'
import { mount, renderRow, renderTable } from './table.jsx'

// The rows are kept by id, apart from their order, so that editing one does not render the list.
const Row = memo(function Row({ store, id }) {
  const row = useStore(store, (state) => state.byId[id])
  return row ? renderRow(row) : null
})

function Table({ store }) {
  return renderTable(
    useStore(store, (state) => state.ids).map((id) => <Row key={id} store={store} id={id} />),
  )
}

export default function app({ todos }, container) {
  const store = createStore(() => ({
    ids: todos.map((row) => row.id),
    byId: Object.fromEntries(todos.map((row) => [row.id, row])),
  }))
  const set = store.setState
  return {
    rename: (i, title) =>
      set(({ ids, byId }) => ({ byId: { ...byId, [ids[i]]: { ...byId[ids[i]], title } } })),
    renameEvery: (stride, title) =>
      set(({ ids, byId }) => {
        const next = { ...byId }
        for (let i = 0; i < ids.length; i += stride) next[ids[i]] = { ...byId[ids[i]], title }
        return { byId: next }
      }),
    swap: (i, j) =>
      set(({ ids }) => {
        const next = [...ids]
        swap(next, i, j)
        return { ids: next }
      }),
    remove: (i) =>
      set(({ ids, byId }) => {
        const next = { ...byId }
        delete next[ids[i]]
        return { ids: ids.toSpliced(i, 1), byId: next }
      }),
    append: (row) => set(({ ids, byId }) => ({ ids: [...ids, row.id], byId: { ...byId, [row.id]: row } })),
    unmount: mount(<Table store={store} />, container),
  }
}
