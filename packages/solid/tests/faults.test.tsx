import { useSelector, useStore } from '@frond/solid'
import { createMemo, untrack } from 'solid-js'
import { Boundary, observe, web } from 'solid-version'
import { actAndWait } from '../../core/conformance/index.js'
import { describeMistakesInReactions } from '../../core/tests/support/reactions.js'

// An error that no boundary catches leaves Solid's other updates undone, with or without a store.
const inComponent = (Component) => (state, run) =>
  web.render(
    () => (
      <Boundary>
        <Component read={() => run(useStore(state))} />
      </Boundary>
    ),
    document.createElement('div'),
  )

describeMistakesInReactions({
  reactions: {
    'a template': inComponent((props) => <p>{props.read()}</p>),
    'a memo': inComponent((props) => {
      const text = createMemo(() => props.read())
      return <p>{text()}</p>
    }),
    'a selector': inComponent((props) => {
      const text = useSelector(() => props.read())
      return <p>{text()}</p>
    }),
    'an effect': inComponent(
      (props) =>
        void observe(
          untrack(() => props.read),
          () => {},
        ),
    ),
  },
  act: actAndWait,
})
