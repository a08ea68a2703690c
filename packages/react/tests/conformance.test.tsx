import * as adapter from '@frond/react'
import { proxyOf } from '@frond/core'
import { observer, useLocalStore, usePath, usePromise, useSelector, useSnapshot } from '@frond/react'
import { act, createElement, memo } from 'react'
import { createRoot } from 'react-dom/client'
import { renderToString } from 'react-dom/server'
import { describe } from 'vitest'
import { describeConformance, describeMistakes } from '../../core/conformance/index.js'

const Row = memo(({ row, show }: any) => <li>{show(useSnapshot(row))}</li>)

const components = {
  Reader: ({ store, arg, show }) => <p>{show(useSnapshot(store), arg)}</p>,
  List: ({ store, show }) => (
    <ul>
      {useSnapshot(store).rows.map((row) => (
        <Row key={row.id} row={proxyOf(row)} show={show} />
      ))}
    </ul>
  ),
  Snapshot: ({ store, show }) => <p>{show(useSnapshot(store))}</p>,
  Selector: ({ selector, arg, equals, show }) => <p>{show(useSelector(() => selector(arg), { equals }))}</p>,
  Field({ store, path }) {
    const [value, set] = usePath(store, path)
    return (
      <input value={value ?? ''} onInput={(event) => set(event.currentTarget.value)} onChange={() => {}} />
    )
  },
  Promised: ({ selector, arg, show }) => <p>{show(usePromise(() => selector(arg)))}</p>,
  Counter({ init, label }) {
    const store = useLocalStore(init)
    return (
      <button onClick={() => store.count++}>
        {label}
        {useSnapshot(store).count}
      </button>
    )
  },
}

const ObservedRow = observer(({ row, show }: any) => <li>{show(row)}</li>)

/** These three read their stores directly, and the rest call their hooks inside an observer. */
const observed = {
  ...components,
  Reader: ({ store, arg, show }) => <p>{show(store, arg)}</p>,
  List: ({ store, show }) => (
    <ul>
      {store.rows.map((row) => (
        <ObservedRow key={row.id} row={row} show={show} />
      ))}
    </ul>
  ),
  Counter({ init, label }) {
    const store = useLocalStore(init)
    return (
      <button onClick={() => store.count++}>
        {label}
        {store.count}
      </button>
    )
  },
}

const observers = Object.fromEntries(
  Object.entries(observed).map(([name, component]) => [name, observer(component)]),
)

describe.each([
  ['hooks', components],
  ['observers', observers],
])('%s', (_name, set) =>
  describeConformance({
    keepsEarlierReads: set === components,
    mount(name, props, container) {
      const root = createRoot(container)
      const update = (changes) => root.render(createElement(set[name], (props = { ...props, ...changes })))
      update({})
      return { update, unmount: () => root.unmount() }
    },
    act: (work) => act(async () => void (await work())),
  }),
)

describeMistakes(adapter, (use) => renderToString(createElement(use)))
