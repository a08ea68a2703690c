// A React app. The build puts preact/compat in React's place.
import 'preact/debug'
import { observer, useLocalStore, usePath, usePromise, useSelector, useSnapshot } from '@frond/react'
import { forwardRef, memo, Suspense, useRef, useState } from 'react'
import { createRoot } from 'react-dom/client'
import { renders, state, type Plant } from '../../garden.js'

const Row = observer(
  memo(function Row({ plant }: { plant: Plant }) {
    renders.push(plant.name)
    return <li>{plant.name}</li>
  }),
)

function Title() {
  const { look } = useSnapshot(state)
  const [title, setTitle] = usePath(state, 'title')
  return (
    <>
      <h1 style={look}>{title}</h1>
      <input value={title} onChange={(event) => setTitle(event.target.value)} />
    </>
  )
}

const Garden = observer(function Garden() {
  renders.push('Garden')
  return (
    <>
      <Title />
      {state.plants.map((plant) => (
        <Row key={plant.id} plant={plant} />
      ))}
    </>
  )
})

const Tens = observer(
  memo(
    forwardRef<HTMLOutputElement, { count: number }>(function Tens({ count }, ref) {
      return (
        <output ref={ref}>
          {state.title} {count}
        </output>
      )
    }),
    (previous, next) => Math.floor(previous.count / 10) === Math.floor(next.count / 10),
  ),
)

function Counter() {
  const [count, setCount] = useState(0)
  const output = useRef<HTMLOutputElement>(null)
  return (
    <>
      <button onClick={() => setCount(count + 5)}>
        {count} in {output.current?.localName}
      </button>
      <Tens ref={output} count={count} />
    </>
  )
}

function Delivered({ order }: { order: { delivery: Promise<string> } }) {
  return <output>{useSnapshot(order, { suspense: true }).delivery}</output>
}

function Order() {
  const order = useLocalStore(() => ({
    delivery: new Promise<string>((deliver) => Object.assign(globalThis, { deliver })),
  }))
  const { status } = usePromise(() => order.delivery)
  const count = useSelector(() => state.plants.length)
  return (
    <>
      <p>
        {count} plants, {status}
      </p>
      <Suspense fallback={<output>Waiting</output>}>
        <Delivered order={order} />
      </Suspense>
    </>
  )
}

const root = createRoot(document.querySelector('#app')!)
root.render(<Garden />)
Object.assign(globalThis, {
  unmount: () => root.unmount(),
  showCounter: () => root.render(<Counter />),
  showOrder: () => root.render(<Order />),
})
