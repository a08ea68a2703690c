import * as adapter from '@frond/react'
import { proxyOf } from '@frond/core'
import { useLocalStore, usePath, usePromise, useSelector, useSnapshot } from '@frond/react'
import { act, createElement, memo } from 'react'
import { createRoot } from 'react-dom/client'
import { renderToString } from 'react-dom/server'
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

describeConformance({
  keepsEarlierReads: true,
  mount(name, props, container) {
    const root = createRoot(container)
    const update = (changes) =>
      root.render(createElement(components[name], (props = { ...props, ...changes })))
    update({})
    return { update, unmount: () => root.unmount() }
  },
  act: (work) => act(async () => void (await work())),
})

describeMistakes(adapter, (use) => renderToString(createElement(use)))
