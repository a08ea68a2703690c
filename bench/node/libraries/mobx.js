import { action, autorun, observable } from 'mobx'
import { plain, writes } from './plain.js'

export default {
  ...plain,
  ...writes(action),
  wrap: (data) => observable(data),
  // MobX copies a plain object at each place that holds it, but keeps an observable one.
  share: (object) => observable(object),
  // An array is one dependency, so a write to it wakes the readers of every index.
  tracksWholeArrays: true,
  effect: (run) => autorun(run),
}
