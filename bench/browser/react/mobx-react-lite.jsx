import { observable, runInAction } from 'mobx'
import { observer } from 'mobx-react-lite'
import { mutableActions } from '../actions.js'
import { mount, observerTable } from './table.jsx'

const Table = observerTable(observer)

export default function app(data, container) {
  const state = observable(data)
  return { ...mutableActions(state, runInAction), unmount: mount(<Table todos={state.todos} />, container) }
}
