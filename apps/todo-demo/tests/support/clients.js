// A room's client in Node: a list that is shared as the page shares its own.
import { proxy } from '@frond/core'
import { share } from '@frond/yjs'
import { HocuspocusProvider } from '@hocuspocus/provider'
import { randomBytes } from 'node:crypto'
import { WebSocket } from 'ws'
import * as Y from 'yjs'

const providers = new Set()

export const newRoom = () => randomBytes(16).toString('hex')

export const socketUrl = (url, room) => `${url.replace('http', 'ws')}rooms/${room}`

/** `ws` emits an error if it is closed while it connects, by when the provider has stopped listening. */
class Socket extends WebSocket {
  constructor(url) {
    super(url)
    this.on('error', () => {})
  }
}

/** Resolves once the client has the room. */
export async function join(url, room, { version = 1 } = {}) {
  const doc = new Y.Doc()
  const todos = proxy([])
  const errors = []
  const link = share(todos, doc, { version, onError: (error) => errors.push(error) })
  const provider = new HocuspocusProvider({
    url: socketUrl(url, room),
    name: room,
    document: doc,
    WebSocketPolyfill: Socket,
    delay: 100,
    minDelay: 100,
    maxDelay: 300,
  })
  providers.add(provider)
  const closeCodes = []
  provider.on('close', ({ event }) => closeCodes.push(event.code))
  const notices = []
  provider.on('stateless', ({ payload }) => notices.push(payload))
  await new Promise((resolve) => provider.on('synced', resolve))

  return {
    doc,
    todos,
    provider,
    closeCodes,
    notices,
    errors,
    titles: () => todos.map(({ title }) => title).sort(),
    people: () => [...provider.awareness.getStates().values()].flatMap(({ name }) => name ?? []).sort(),
    add(title) {
      todos.push({ id: newRoom(), title, done: false })
      link.flush()
    },
    /** Moves to another server, as a load balancer would move it. */
    moveTo: (other) =>
      provider.configuration.websocketProvider.setConfiguration({ url: socketUrl(other, room) }),
    leave: () => leave(provider),
  }
}

function leave(provider) {
  if (!providers.delete(provider)) return
  // A retry that is already due would connect again.
  provider.configuration.websocketProvider.connect = async () => {}
  provider.destroy()
}

export const leaveAll = () => providers.forEach(leave)
