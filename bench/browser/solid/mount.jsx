import { For } from 'solid-js'
import { render } from 'solid-js/web'

function Row(props) {
  return (
    <tr class={props.row.done ? 'done' : 'open'}>
      <td>{props.row.id}</td>
      <td>{props.row.title}</td>
      <td>{props.row.owner.name}</td>
    </tr>
  )
}

function Table(props) {
  const state = props.useState()
  return (
    <table>
      <tbody>
        <For each={state.todos}>{(row) => <Row row={row} />}</For>
      </tbody>
    </table>
  )
}

/** Returns the function that unmounts. */
export const mount = (useState, container) => render(() => <Table useState={useState} />, container)
