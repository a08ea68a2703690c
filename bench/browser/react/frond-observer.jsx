import { batch, proxy } from '@frond/core'
import { observer } from '@frond/react'
import { mutableActions } from '../actions.js'
import { mount, observerTable } from './table.jsx'

const Table = observerTable(observer)

export default function app(data, container) {
  const state = proxy(data)
  return { ...mutableActions(state, batch), unmount: mount(<Table todos={state.todos} />, container) }
}
