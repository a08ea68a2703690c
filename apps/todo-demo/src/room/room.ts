import { proxy, signal, watch } from '@frond/core'
import { share } from '@frond/yjs'
import { IndexeddbPersistence } from 'y-indexeddb'
import * as Y from 'yjs'
import { version } from '../store/schema.js'
import { state } from '../store/state.js'
import { connect, type Connection } from './connection.js'
import { missing, noAnswer, noStorage, unreadable, type Problem } from './problems.js'
import { keepRepaired } from './repair.js'

export interface Room {
  readonly connection: Connection
  readonly status: 'offline' | 'connecting' | 'unreachable' | 'missing' | 'connected'
  readonly problem: Problem | undefined
  /** Why this browser keeps no copy of the room. */
  storageFault: Problem | undefined
}

/** Shares the todos through a room. A new one starts with the list as it is now. */
export function joinRoom(name: string, { isNew }: { isNew: boolean }): Room {
  const doc = new Y.Doc()
  const connection = connect(name, doc)
  // The server opens a document for any name. Only one that somebody has written to is a room.
  const exists = signal(isNew)
  doc.once('update', () => (exists.value = true))

  // Nobody can have been in a new room, so there is nothing to wait for. A wrong link never gets ready.
  const ready = new Promise<void>((resolve) => {
    if (isNew) resolve()
    else
      watch(
        () => connection.synced && exists.value,
        () => resolve(),
      )
  })
  // The list itself is shared, so that no client can put something else in its place.
  const link = share(state.todos, doc, { ready, version, onError: () => {} })
  keepRepaired()

  const room = proxy<Room>({
    connection,
    storageFault: undefined,
    get status() {
      if (connection.offline) return 'offline'
      if (connection.isSilent) return 'unreachable'
      if (!connection.synced) return 'connecting'
      return exists.value ? 'connected' : 'missing'
    },
    get problem() {
      if (connection.refusal) return connection.refusal
      if (this.status === 'missing') return missing
      // What the guard objects to has been repaired.
      if (link.error && link.error.kind !== 'guard') return unreadable(link.error)
      return connection.serverFault ?? this.storageFault ?? (connection.isSilent ? noAnswer : undefined)
    },
  })
  keepCopy(name, doc).catch(() => (room.storageFault = noStorage))
  return room
}

async function keepCopy(name: string, doc: Y.Doc): Promise<void> {
  await new IndexeddbPersistence(`frond-room-${name}`, doc)._db
}
