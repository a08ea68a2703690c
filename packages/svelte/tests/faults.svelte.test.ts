import { useSelector, useStore } from '@frond/svelte'
import { mount, unmount } from 'svelte'
import { beforeAll } from 'vitest'
import { actAndWait } from '../../core/conformance/index.js'
import { describeMistakesInReactions } from '../../core/tests/support/reactions.js'
import Guarded from './components/Guarded.svelte'

// Svelte's development build keeps the whole stack of each write in a reaction, which in a recursion takes gigabytes.
beforeAll(() => {
  const limit = Object.getOwnPropertyDescriptor(Error, 'stackTraceLimit')!
  Object.defineProperty(Error, 'stackTraceLimit', { get: () => 0, set() {} })
  return () => void Object.defineProperty(Error, 'stackTraceLimit', limit)
})

// An error that no boundary catches leaves Svelte's other updates undone, with or without a store.
const inComponent = (setUp) => (state, run) => {
  useStore(state)
  const props = { setUp: () => setUp(() => run(state)) }
  const mounted = mount(Guarded, { target: document.createElement('div'), props })
  return () => void unmount(mounted)
}

describeMistakesInReactions({
  reactions: {
    'a template': inComponent((read) => read),
    'a derived': inComponent((read) => {
      const text = $derived(read())
      return () => text
    }),
    'a selector': inComponent((read) => {
      const text = useSelector(read)
      return () => text.current
    }),
    'an effect': inComponent((read) => {
      $effect(() => void read())
    }),
    "a store's subscriber": (state, run) => useSelector(() => state.trigger).subscribe(() => run(state)),
  },
  act: actAndWait,
})
