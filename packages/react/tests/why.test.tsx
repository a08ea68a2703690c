import { proxy } from '@frond/core'
import { why, type Explanation } from '@frond/core/devtools'
import { observer, useSnapshot } from '@frond/react'
import { act, memo, StrictMode, useState, type ReactNode } from 'react'
import { createRoot } from 'react-dom/client'
import { describe, expect, onTestFinished, test } from 'vitest'

const createState = () => proxy({ title: 'Ferns', unread: 0, user: { name: 'Ada', age: 36 } })

function show(element: ReactNode) {
  const root = createRoot(document.createElement('div'))
  act(() => root.render(element))
  onTestFinished(() => act(() => root.unmount()))
  return (next: ReactNode) => act(() => root.render(next))
}

const write = (work: () => unknown) => act(async () => void work())
const pathsOfWrites = ({ wokenBy }: Explanation) => wokenBy.map(({ path }) => path)

const viewsOf = (state: ReturnType<typeof createState>, onRun: (run: Explanation) => void) => ({
  Profile: observer(function Profile(_: { turn?: number }) {
    why(undefined, { onRun })
    return <p title={state.title}>{state.user.name}</p>
  }),
  useSnapshot: function Profile(_: { turn?: number }) {
    const shown = useSnapshot(state)
    why(shown, { onRun })
    return <p title={shown.title}>{shown.user.name}</p>
  },
})

describe.each(['Profile', 'useSnapshot'] as const)('why tells of %s', (name) => {
  function setUp() {
    const state = createState()
    const runs: Explanation[] = []
    return { state, runs, View: viewsOf(state, (run) => runs.push(run))[name] }
  }

  test('what it depends on', () => {
    const { runs, View } = setUp()
    show(<View />)
    expect(runs.map((run) => [run.name, run.dependsOn.toSorted()])).toEqual([
      [name, ['title', 'user', 'user.name']],
    ])
  })

  test('which write woke it, and that none did when its parent rendered it', async () => {
    const { state, runs, View } = setUp()
    const update = show(<View />)
    const rename = () => void (state.user.name += '!')
    await write(() => (state.unread++, rename()))
    await write(() => (state.title = 'Moss'))
    update(<View turn={1} />)
    await write(() => (state.user = { name: 'Alan', age: 41 }))
    await write(rename)
    expect(runs.map(pathsOfWrites)).toEqual([[], ['user.name'], ['title'], [], ['user'], ['user.name']])
    expect(runs[1].wokenBy[0].stack).toMatch(/^\s*at rename /)
  })

  test('which write woke it in StrictMode', async () => {
    const { state, runs, View } = setUp()
    show(
      <StrictMode>
        <View />
      </StrictMode>,
    )
    await write(() => (state.title = 'Moss'))
    expect(runs.flatMap(pathsOfWrites)).toEqual(['title'])
  })
})

test("why, given a part of a snapshot, tells of a child's later reads too", async () => {
  const state = createState()
  const runs: Explanation[] = []
  let unfold = () => {}
  const Details = memo(function Details({ user }: { user: { name: string; age: number } }) {
    const [isOpen, setOpen] = useState(false)
    unfold = () => setOpen(true)
    why(user, { onRun: (run) => runs.push(run) })
    return isOpen ? user.age : user.name
  })
  const Page = () => <Details user={useSnapshot(state).user} />
  show(<Page />)
  await write(unfold)
  await write(() => state.user.age++)
  expect(runs.map(pathsOfWrites)).toEqual([[], ['user.age']])
})
