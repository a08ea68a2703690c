import { observable, runInAction } from 'mobx'
import { observer } from 'mobx-react-lite'
import { mutableActions } from '../actions.js'
import { mount, renderRow, renderTable } from './table.jsx'

const Row = observer(({ row }) => renderRow(row))
const Table = observer(({ todos }) => renderTable(todos.map((row) => <Row key={row.id} row={row} />)))

export default function app(data, container) {
  const state = observable(data)
  return { ...mutableActions(state, runInAction), unmount: mount(<Table todos={state.todos} />, container) }
}
