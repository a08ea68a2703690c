import { proxy, snapshot, subscribe } from 'valtio/vanilla'
import { plain, rotate } from './plain.js'

// Valtio does not track reads, so an effect is a subscription to the smallest subtree that it reads.
const effect = (sync) => (run, subtree) => {
  run()
  subscribe(subtree(), run, sync)
}

export default {
  ...plain,
  wrap: proxy,
  effect: effect(true),
  // A synchronous subscriber would run for each index that a move shifts. The default waits for a microtask.
  batchedEffect: effect(false),
  rotate: async (state) => rotate(state),
  snapshot,
  subscribe: (state, listener) => subscribe(state, listener, true),
}
