import { proxy } from 'valtio/vanilla'
import { bind } from 'valtio-yjs'
import * as Y from 'yjs'

export default {
  Y,
  share(doc) {
    const state = proxy({})
    bind(state, doc.getMap('state'))
    return state
  },
}
