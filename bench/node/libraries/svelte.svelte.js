import { flushSync } from 'svelte'
import { plain, writes } from './plain.js'

function wrap(data) {
  const state = $state(data)
  return state
}

export default {
  ...plain,
  ...writes((write) => (target, first, second) => {
    write(target, first, second)
    flushSync()
  }),
  wrap,
  // Svelte makes a proxy for each place that holds a plain object, but keeps one that is state already.
  share: wrap,
  scope(create) {
    create()
    flushSync()
  },
  // A flush walks all the children of a root, so each effect has a root to itself.
  effect(run) {
    $effect.root(() => {
      $effect(run)
    })
  },
}
