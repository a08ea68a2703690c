import { batch, effect } from '@preact/signals-core'
import { deepSignal } from 'deepsignal/core'
import { plain, rotate } from './plain.js'

export default {
  ...plain,
  wrap: deepSignal,
  effect: (run) => effect(run),
  rotate: (state) => batch(() => rotate(state)),
}
