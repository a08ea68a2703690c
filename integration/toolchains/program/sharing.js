// A program of its own, since Yjs needs a source of randomness that bare Hermes lacks.
import { proxy } from '@frond/core'
import { readShared, share } from '@frond/yjs'
import { applyUpdate, Doc, encodeStateAsUpdate } from 'yjs'
import { idsOf, rows } from './helpers.js'

function sharing() {
  const [one, other] = [1, 2].map(() => {
    const [state, doc] = [proxy({ rows: [], title: '' }), new Doc()]
    return { state, doc, link: share(state, doc, { text: ['title'] }) }
  })
  function send(from, to) {
    from.link.flush()
    applyUpdate(to.doc, encodeStateAsUpdate(from.doc))
    to.link.flush()
  }
  Object.assign(one.state, { rows: rows(1, 2), title: 'fern' })
  send(one, other)
  one.state.rows.push({ id: 3 })
  one.state.title = 'a fern'
  other.state.rows.shift()
  other.state.title = 'ferns'
  send(one, other)
  send(other, one)
  return [one.state, other.state, readShared(one.doc)].map(({ rows, title }) => `${title}: ${idsOf(rows)}`)
}

console.log(JSON.stringify(sharing()))
