import { proxy } from '@frond/core'
import { usePath, useSelector, useSnapshot } from '@frond/react'

const state = proxy({ snapshot: 'ad', selector: 'ad', path: 'ad', later: 'ad' })

const Field = ({ name, value, set = (text) => (state[name] = text) }) => (
  <input aria-label={name} value={value} onChange={(event) => set(event.target.value)} />
)

// Each has a component of its own, so that no other hook's update can keep its caret for it.
const BySnapshot = () => <Field name="snapshot" value={useSnapshot(state).snapshot} />
const BySelector = () => <Field name="selector" value={useSelector(() => state.selector)} />
const Later = () => <Field name="later" value={useSnapshot(state, { sync: false }).later} />

function ByPath() {
  const [value, set] = usePath(state, 'path')
  return <Field name="path" value={value} set={set} />
}

export const Fields = () => (
  <>
    <BySnapshot />
    <BySelector />
    <ByPath />
    <Later />
  </>
)
