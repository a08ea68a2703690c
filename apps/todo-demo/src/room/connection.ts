// Carries a room's document to the server and back, and keeps a store that says how that is going.
import { effect, proxy, watch } from '@frond/core'
import { HocuspocusProvider, HocuspocusProviderWebsocket } from '@hocuspocus/provider'
import { IndexeddbPersistence } from 'y-indexeddb'
import { Awareness } from 'y-protocols/awareness'
import type { Doc } from 'yjs'
import { meetAgain, ownName, peopleIn, type Person } from './presence.js'
import { foreignPage, noAnswer, notSaved, tooLarge, type Problem } from './problems.js'
import { closeCodes, heartbeat, roomsPath, saveStatus } from './protocol.js'
import { recall, remember } from './tab.js'

export interface Connection {
  /** The visitor's switch. Writing it connects or disconnects. */
  offline: boolean
  /** Whether the server has sent its copy of the room, on the socket that is open. */
  synced: boolean
  /** Whether this tab has made changes that the server has not acknowledged. */
  hasUnsent: boolean
  people: Person[]
  /** The beats since the server was last heard. They are counted, since a hidden tab's timers run late. */
  missedBeats: number
  readonly isSilent: boolean
  /** Why the server turned the page away. */
  refusal: Problem | undefined
  /** Set while the server cannot save the room. */
  serverFault: Problem | undefined
}

const beatInterval = 2500
const beatsOfPatience = 4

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

/** A browser does not tell why a socket failed to open, so this asks by HTTP. A POST names the page's origin. */
async function isForeignPage(url: string): Promise<boolean> {
  const response = await fetch(url, { method: 'POST' }).catch(() => undefined)
  return response?.status === 403
}

export function connect(name: string, doc: Doc): Connection {
  const connection = proxy<Connection>({
    offline: recall(`offline-${name}`) === 'true',
    synced: false,
    hasUnsent: recall(`unsent-${name}`) === 'true',
    people: [],
    missedBeats: 0,
    get isSilent() {
      return this.missedBeats >= beatsOfPatience
    },
    refusal: undefined,
    serverFault: undefined,
  })
  effect(() => remember(`offline-${name}`, connection.offline))
  effect(() => remember(`unsent-${name}`, connection.hasUnsent))

  const url = new URL(roomsPath + name, location.href).href
  const socket = new Socket({ url: url.replace(/^http/, 'ws'), autoConnect: false, maxDelay: 5000 })
  const awareness = new Awareness(doc)
  const person = ownName()
  awareness.on('change', () => (connection.people = peopleIn(awareness)))
  meetAgain(awareness, person)

  const provider = new HocuspocusProvider({
    name,
    document: doc,
    awareness,
    websocketProvider: socket,
    onAuthenticated: () => meetAgain(awareness, person),
    onMessage: () => (connection.missedBeats = 0),
    onSynced() {
      connection.synced = true
      connection.refusal = undefined
    },
    onUnsyncedChanges({ number }) {
      if (number === 0) connection.hasUnsent = false
    },
    onStateless({ payload }) {
      if (payload !== heartbeat)
        connection.serverFault = payload === saveStatus.failing ? notSaved : undefined
    },
    onClose({ event: { code, reason } }) {
      connection.synced = false
      connection.serverFault = undefined
      if (code === closeCodes.roomFull || code === closeCodes.messageTooLarge) {
        // Trying again would send the same changes.
        connection.offline = true
        connection.refusal = tooLarge
      } else if (Object.values(closeCodes).includes(code))
        connection.refusal = { ...noAnswer, heading: reason }
    },
  })
  provider.attach()

  doc.on('update', (_, origin) => {
    if (origin !== provider && !(origin instanceof IndexeddbPersistence)) connection.hasUnsent = true
  })

  // A socket stays open for minutes after its server has frozen, or the network has gone.
  setInterval(() => {
    if (connection.offline) return
    connection.missedBeats++
    if (connection.synced) provider.sendStateless(heartbeat)
  }, beatInterval)

  watch(
    () => connection.isSilent && !connection.synced,
    async (cannotOpen) => {
      if (cannotOpen && (await isForeignPage(url)) && !connection.synced) connection.refusal = foreignPage
    },
  )
  watch(
    () => connection.offline,
    (offline) => {
      connection.missedBeats = 0
      socket.setOnline(!offline)
    },
    { immediate: true },
  )
  return connection
}
