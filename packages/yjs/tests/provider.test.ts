// Through a real provider and its server, on loopback.

import { once } from 'node:events'
import { toRaw } from '@frond/core'
import { readShared } from '@frond/yjs'
import { getYDoc, setupWSConnection } from '@y/websocket-server/utils'
import { expect, onTestFinished, test, vi } from 'vitest'
import { WebSocket, WebSocketServer } from 'ws'
import { WebsocketProvider } from 'y-websocket'
import { idsOf, peerOf, rows } from './support.js'

const eventually = (check: () => void) => vi.waitFor(check, { timeout: 30_000 })

test('y-websocket carries edits, and merges those made offline', async () => {
  const server = new WebSocketServer({ host: '127.0.0.1', port: 0 }).on('connection', setupWSConnection)
  onTestFinished(() => server.close())
  await once(server, 'listening')
  function join(todos: ReturnType<typeof rows>) {
    const peer = peerOf({ todos, notes: 'fern' }, { text: ['notes'] })
    const url = `ws://127.0.0.1:${server.address().port}`
    const provider = new WebsocketProvider(url, 'garden', peer.doc, {
      WebSocketPolyfill: WebSocket,
      disableBc: true,
    })
    onTestFinished(() => [provider.destroy(), peer.doc.destroy()])
    return { ...peer, provider }
  }

  const [a, b] = [join(rows('a', 'b')), join([])]
  await eventually(() => expect(idsOf(b.state.todos)).toBe('ab'))

  b.provider.disconnect()
  await eventually(() => expect(server.clients.size).toBe(1))
  a.state.todos.reverse()
  a.state.notes = 'a fern'
  b.state.todos[0].done = true
  b.state.notes = 'ferns'
  b.provider.connect()

  const expected = { todos: [...rows('b'), { id: 'a', title: 'a', done: true }], notes: 'a ferns' }
  await eventually(() => expect([toRaw(a.state), toRaw(b.state)]).toEqual([expected, expected]))
  expect([readShared(getYDoc('garden')), a.errors, b.errors]).toEqual([expected, [], []])
})
