import { batch, proxy, watch } from '@frond/core'
import { share } from '@frond/yjs'
import { HocuspocusProvider, HocuspocusProviderWebsocket } from '@hocuspocus/provider'
import { IndexeddbPersistence } from 'y-indexeddb'
import { Awareness } from 'y-protocols/awareness'
import * as Y from 'yjs'
import { history } from '../store/history.js'
import { version } from '../store/schema.js'
import { state } from '../store/state.js'
import { meetAgain, ownName, peopleIn, type Person } from './presence.js'
import { closeCodes, roomsPath, saveStatus } from './protocol.js'
import { keepRepaired } from './repair.js'

export interface Problem {
  heading: string
  remedy: string
}

export interface Room {
  /** The visitor's switch. Writing it connects or disconnects. */
  offline: boolean
  connected: boolean
  people: Person[]
  /** Why the server last closed the connection. */
  refusal: Problem | undefined
  /** Set while the server cannot save the room. */
  serverFault: Problem | undefined
  /** Why this browser keeps no copy of the room. */
  storageFault: Problem | undefined
  readonly problem: Problem | undefined
}

const tooLarge: Problem = {
  heading: 'Your last changes do not fit in the room, so you are offline.',
  remedy: 'They are still here. Undo them or delete some todos, then switch off “Work offline”.',
}

const notSaved: Problem = {
  heading: 'The server cannot save this room.',
  remedy: 'Others still see your changes, and the server keeps trying. Export keeps a copy.',
}

const noStorage: Problem = {
  heading: 'This browser cannot keep a copy of the room.',
  remedy: 'Changes that you make offline will be lost if you close or reload the page.',
}

/** Hocuspocus's own reconnects after `disconnect` if a retry was due, and ignores `connect` while it is closing. */
class Socket extends HocuspocusProviderWebsocket {
  setOnline(online: boolean): void {
    this.shouldConnect = online
    if (online) void this.connect()
    else this.disconnect()
  }

  override async connect(): Promise<unknown> {
    return this.shouldConnect && super.connect()
  }
}

/** Shares the todos through a room. If it is a new one, it starts with the list as it is now. */
export function joinRoom(name: string, offline: boolean): Room {
  const doc = new Y.Doc()
  keepRepaired()
  // Rows that are there at the call would be defaults, which may give way to another visitor's.
  const todos = history.ignore(() => state.todos.splice(0))
  // The list itself is shared, so that no client can put something else in its place.
  const link = share(state.todos, doc, { version, onError: () => {} })
  history.ignore(() => batch(() => todos.forEach((todo) => state.todos.push(todo))))

  const room: Room = proxy<Room>({
    offline,
    connected: false,
    people: [],
    refusal: undefined,
    serverFault: undefined,
    storageFault: undefined,
    get problem() {
      // What the guard objects to has been repaired.
      if (!link.error || link.error.kind === 'guard')
        return this.refusal ?? this.serverFault ?? this.storageFault
      const heading =
        link.error.kind === 'newer'
          ? 'A newer release has opened this room, so your changes are not shared. Export keeps a copy.'
          : 'Part of this room could not be read.'
      return this.refusal ?? { heading, remedy: link.error.message }
    },
  })

  keepCopy(name, doc).catch(() => (room.storageFault = noStorage))
  connect(name, doc, room)
  return room
}

async function keepCopy(name: string, doc: Y.Doc): Promise<void> {
  await new IndexeddbPersistence(`frond-room-${name}`, doc)._db
}

function connect(name: string, doc: Y.Doc, room: Room): void {
  const url = new URL(roomsPath + name, location.href).href.replace(/^http/, 'ws')
  const socket = new Socket({ url, autoConnect: false, maxDelay: 5000 })
  const awareness = new Awareness(doc)
  const person = ownName()
  awareness.on('change', () => (room.people = peopleIn(awareness)))
  meetAgain(awareness, person)

  new HocuspocusProvider({
    name,
    document: doc,
    awareness,
    websocketProvider: socket,
    onAuthenticated: () => meetAgain(awareness, person),
    onSynced() {
      room.connected = true
      room.refusal = undefined
    },
    onStateless({ payload }) {
      room.serverFault = payload === saveStatus.failing ? notSaved : undefined
    },
    onClose({ event: { code, reason } }) {
      room.connected = false
      room.serverFault = undefined
      if (code === closeCodes.roomFull || code === closeCodes.messageTooLarge) {
        // Trying again would send the same changes.
        room.offline = true
        room.refusal = tooLarge
      } else if (Object.values(closeCodes).includes(code)) {
        room.refusal = { heading: reason, remedy: 'Your changes are kept here, and the page keeps trying.' }
      }
    },
  }).attach()

  watch(
    () => room.offline,
    (offline) => socket.setOnline(!offline),
    { immediate: true },
  )
}
