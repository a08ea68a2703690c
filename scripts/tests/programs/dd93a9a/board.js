// A program for what release dd93a9a added. It stands for what users have written, so it is never edited to make it
// pass.
import { createHistory, proxy } from '@frond/core'
import { share } from '@frond/yjs'
import * as Y from 'yjs'

export const card = (id, title) => ({ id, title, done: false })

export const createBoard = () => proxy({ cards: [], notes: 'fern', filter: 'all' })

/** One person's copy of a shared board. */
export function join(options) {
  const [board, doc] = [createBoard(), new Y.Doc()]
  const link = share(board, doc, { exclude: ['filter'], text: ['notes', 'cards.*.title'], ...options })
  return { board, doc, link, history: createHistory(board) }
}

/** Gives each of two people what the other has done. */
export function meet(ann, bob) {
  for (const { link } of [ann, bob]) link.flush()
  const [fromAnn, fromBob] = [ann, bob].map(({ doc }) => Y.encodeStateAsUpdate(doc))
  Y.applyUpdate(bob.doc, fromAnn)
  Y.applyUpdate(ann.doc, fromBob)
}
