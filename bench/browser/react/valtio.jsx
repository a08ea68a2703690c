import { proxy, useSnapshot } from 'valtio'
import { mutableActions } from '../actions.js'
import { mount, snapshotTable } from './table.jsx'

const Table = snapshotTable(useSnapshot, (row, todos, i) => todos[i])

export default function app(data, container) {
  const state = proxy(data)
  return { ...mutableActions(state), unmount: mount(<Table todos={state.todos} />, container) }
}
