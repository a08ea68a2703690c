import * as adapter from '@frond/solid'
import { useLocalStore, usePath, usePromise, useSelector, useSnapshot, useStore } from '@frond/solid'
import { createRoot, createSignal, For, untrack } from 'solid-js'
import { web } from 'solid-version'
import { actAndWait, describeConformance, describeMistakes } from '../../core/conformance/index.js'

const Row = (props) => <li>{props.show(props.row)}</li>

const components = {
  Reader: (props) => <p>{props.show(useStore(props.store), props.arg)}</p>,
  List(props) {
    const state = useStore(() => props.store)
    return (
      <ul>
        <For each={state.rows}>{(row) => <Row row={row} show={props.show} />}</For>
      </ul>
    )
  },
  Snapshot(props) {
    const snapshot = useSnapshot(() => props.store)
    return <p>{props.show(snapshot())}</p>
  },
  Selector(props) {
    const selected = useSelector(() => props.selector(props.arg), { equals: untrack(() => props.equals) })
    return <p>{props.show(selected())}</p>
  },
  Field(props) {
    const [text, setText] = usePath(
      () => props.store,
      () => props.path,
    )
    return <input value={text() ?? ''} onInput={(event) => setText(event.currentTarget.value)} />
  },
  Promised(props) {
    const result = usePromise(() => props.selector(props.arg))
    return <p>{props.show(result())}</p>
  },
  Counter(props) {
    const state = useLocalStore(() => props.init())
    return (
      <button onClick={() => state.count++}>
        {props.label}
        {state.count}
      </button>
    )
  },
}

describeConformance({
  mount(name, initial, container) {
    const props = {}
    for (const key in initial) {
      // Solid 2 would take a function for a formula, so each value is boxed.
      const [get, set] = createSignal([initial[key]])
      Object.defineProperty(props, key, { get: () => get()[0], set: (value) => set([value]) })
    }
    const unmount = web.render(() => components[name](props), container)
    return { update: (next) => Object.assign(props, next), unmount }
  },
  act: actAndWait,
})

describeMistakes(adapter, (use) => createRoot(() => untrack([use()].flat()[0])))
