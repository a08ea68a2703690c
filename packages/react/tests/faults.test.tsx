import { observer, useSelector, useSnapshot } from '@frond/react'
import { act, useEffect } from 'react'
import { createRoot } from 'react-dom/client'
import { describe } from 'vitest'
import { describeMistakesInReactions } from '../../core/tests/support/reactions.js'
import { Boundary } from './support/index.js'

const inRoot = (Component) => (state, run) => {
  const root = createRoot(document.createElement('div'))
  root.render(
    <Boundary>
      <Component state={state} run={run} />
    </Boundary>,
  )
  return () => root.unmount()
}

const settle = (work) => Promise.resolve(act(async () => void work()))

describe('with hooks', () =>
  describeMistakesInReactions({
    reactions: {
      'a render': inRoot(({ state, run }) => run(useSnapshot(state))),
      'a selector': inRoot(({ state, run }) => useSelector(() => run(state))),
      'an effect': inRoot(({ state, run }) => {
        const { trigger } = useSnapshot(state)
        useEffect(() => void run({ trigger }), [run, trigger])
      }),
    },
    act: settle,
  }))

describe('with observers', () =>
  describeMistakesInReactions({
    reactions: { 'a render': inRoot(observer(({ state, run }) => run(state))) },
    act: settle,
  }))
