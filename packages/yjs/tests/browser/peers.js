import { createHistory, proxy } from '@frond/core'
import { share } from '@frond/yjs'
import * as Y from 'yjs'

const docs = [new Y.Doc(), new Y.Doc()]
docs.forEach((doc, index) => doc.on('update', (update) => Y.applyUpdate(docs[1 - index], update)))

/** The page shows the first. The test writes to the second, as another person. */
export const [state, other] = docs.map((doc) => {
  const store = proxy({ notes: '' })
  share(store, doc, { text: ['notes'] })
  return store
})

Object.assign(window, { other, otherHistory: createHistory(other) })
