import { effect, reactive } from '@vue/reactivity'
import { plain, rotate } from './plain.js'

const queued = new Set()

export default {
  ...plain,
  wrap: reactive,
  effect: (run) => effect(run),
  // There is no public `batch`. A scheduler, such as components have, lets two writes cause one run.
  batchedEffect(run) {
    const runner = effect(run, { scheduler: () => queued.add(runner) })
  },
  rotate(state) {
    rotate(state)
    for (const runner of queued) runner()
    queued.clear()
  },
}
