import { batch, proxy, proxyOf } from '@frond/core'
import { useSnapshot } from '@frond/react'
import { mutableActions } from '../actions.js'
import { mount, snapshotTable } from './table.jsx'

const Table = snapshotTable(useSnapshot, proxyOf)

export default function app(data, container) {
  const state = proxy(data)
  return { ...mutableActions(state, batch), unmount: mount(<Table todos={state.todos} />, container) }
}
