/** @jsxImportSource preact */
import 'preact/debug'
import '@preact/signals'
import { computed, signal, signalAt } from '@frond/core'
import { render } from 'preact'
import { renders, state, type Plant } from '../../garden.js'

function Row({ plant }: { plant: Plant }) {
  renders.push(plant.name)
  return <li>{plant.name}</li>
}

function Garden() {
  renders.push('Garden')
  return (
    <>
      <h1 style={{ ...state.look }}>{state.title}</h1>
      <h2 style={state.look}>Styled by the store itself</h2>
      <input value={state.title} onInput={(event) => (state.title = event.currentTarget.value)} />
      {state.plants.map((plant) => (
        <Row key={plant.id} plant={plant} />
      ))}
    </>
  )
}

const visits = signal(1)
const count = computed(() => state.plants.length)
const title = signalAt(state, 'title')

function Summary() {
  renders.push('Summary')
  return (
    <button title={title} onClick={() => visits.value++}>
      {title}: {count} plants, {visits} visits
    </button>
  )
}

const container = document.querySelector('#app')!
render(<Garden />, container)
Object.assign(globalThis, {
  unmount: () => render(null, container),
  showSummary: () => render(<Summary />, container),
})
