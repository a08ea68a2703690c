import { proxy } from '@frond/core'
import { share } from '@frond/yjs'
import * as Y from 'yjs'

export default {
  Y,
  share(doc) {
    const state = proxy({})
    share(state, doc)
    return state
  },
}
