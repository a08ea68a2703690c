import { memo } from 'react'
import { flushSync } from 'react-dom'
import { createRoot } from 'react-dom/client'

export const renderRow = (row) => (
  <tr className={row.done ? 'done' : 'open'}>
    <td>{row.id}</td>
    <td>{row.title}</td>
    <td>{row.owner.name}</td>
  </tr>
)

export const renderTable = (rows) => (
  <table>
    <tbody>{rows}</tbody>
  </table>
)

/** Renders at once, effects included, and returns the function that unmounts. */
export function mount(element, container) {
  const root = createRoot(container)
  flushSync(() => root.render(element))
  return () => root.unmount()
}

/**
 * The table for a library with `useSnapshot`: the list reads ids only, and each row watches its own store.
 * `storeOf` finds that store as the library's docs do.
 */
export function snapshotTable(useSnapshot, storeOf) {
  const Row = memo(function Row({ row }) {
    return renderRow(useSnapshot(row))
  })
  return function Table({ todos }) {
    return renderTable(useSnapshot(todos).map((row, i) => <Row key={row.id} row={storeOf(row, todos, i)} />))
  }
}

/** The table for a library with `observer`: the list and each row read their stores directly. */
export function observerTable(observer) {
  const Row = observer(({ row }) => renderRow(row))
  return observer(({ todos }) => renderTable(todos.map((row) => <Row key={row.id} row={row} />)))
}
