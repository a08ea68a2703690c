// Serves rooms with Hocuspocus, on an HTTP server that someone else listens with.
import { Hocuspocus } from '@hocuspocus/server'
import { STATUS_CODES } from 'node:http'
import { isIP } from 'node:net'
import { join } from 'node:path'
import { WebSocketServer } from 'ws'
import { closeCodes, isRoomName, roomsPath, saveStatus } from '../src/room/protocol.js'
import { RoomFiles } from './files.js'
import { Gate } from './gate.js'
import { clientAddress } from './proxies.js'
import { RedisRelay } from './redis.js'
import { Trial } from './trial.js'

/** @typedef {import('./settings.js').Settings} Settings */
/** @typedef {import('node:http').IncomingMessage} Request */

/**
 * Whether the page that opens a socket is ours. A program that is no browser names no page.
 * @param {Request} request
 * @param {string[]} origins
 */
function isOwnPage({ headers: { origin, host } }, origins) {
  if (origin === undefined || origins.includes(origin)) return true
  if (!URL.canParse(origin)) return false
  const page = new URL(origin)
  // Any other name could be a stranger's, which its owner has pointed at this machine.
  return (
    page.host === host && (page.hostname === 'localhost' || isIP(page.hostname.replace(/[[\]]/g, '')) > 0)
  )
}

/**
 * @param {import('node:stream').Duplex} socket
 * @param {number} status
 */
export function refuse(socket, status) {
  socket.on('error', () => socket.destroy())
  socket.end(`HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\nConnection: close\r\n\r\n`, () =>
    socket.destroy(),
  )
}

/** @param {Settings} settings */
export function createRooms({ folder, origins, proxies, redisUrl, limits }) {
  /** @type {WeakMap<object, { files: RoomFiles, trial: Trial }>} */
  const loaded = new WeakMap()
  const roomOf = (/** @type {object} */ document) => loaded.get(document) ?? fail('The room is not loaded.')

  const hocuspocus = new Hocuspocus({
    extensions: redisUrl ? [new RedisRelay(redisUrl)] : [],
    async onLoadDocument({ document, documentName }) {
      const files = new RoomFiles(join(folder, documentName), document, () => {
        // Not as a broadcast, which Redis would carry to servers with disks of their own.
        for (const connection of document.getConnections())
          connection.sendStateless(files.isFailing ? saveStatus.failing : saveStatus.working)
        // A room that everyone has left was only waiting to be saved.
        if (!files.isFailing && document.getConnectionsCount() === 0) void hocuspocus.unloadDocument(document)
      })
      try {
        await files.load()
      } catch (error) {
        document.destroy()
        for (const { name, gate } of clients)
          if (name === documentName) gate.close(closeCodes.serverFault, 'The server could not read the room.')
        throw error
      }
      loaded.set(document, { files, trial: new Trial(document, limits.roomBytes) })
    },
    async connected({ context, connection }) {
      const { document } = connection
      const { files, trial } = roomOf(document)
      context.gate.enter({ document, trial })
      if (files.isFailing) connection.sendStateless(saveStatus.failing)
    },
    async onDisconnect({ context }) {
      context.gate.close()
    },
    async beforeUnloadDocument({ document }) {
      if (!(await roomOf(document).files.save())) fail('The room is not saved.')
    },
  })

  const sockets = new WebSocketServer({ noServer: true, maxPayload: limits.messageBytes, autoPong: false })
  /** @type {Set<{ name: string, address: string | undefined, gate: Gate }>} */
  const clients = new Set()

  /**
   * @param {import('ws').WebSocket} socket
   * @param {Request} request
   * @param {string} name
   */
  function welcome(socket, request, name) {
    // The socket closes itself after a bad frame or one that is too large.
    socket.on('error', () => {})
    const address = clientAddress(request, proxies)
    const others = [...clients]
    if (others.filter((other) => other.name === name).length >= limits.clientsPerRoom)
      return socket.close(closeCodes.busy, 'The room has too many people.')
    if (others.filter((other) => other.address === address).length >= limits.clientsPerAddress)
      return socket.close(closeCodes.busy, 'This address has too many connections.')

    const client = { name, address, gate: new Gate(socket, name, limits) }
    clients.add(client)
    client.gate.on('close', () => clients.delete(client))
    hocuspocus.handleConnection(/** @type {never} */ (client.gate), request, { gate: client.gate })
  }

  return {
    /**
     * Answers an HTTP upgrade, and returns true, if it asks for a room.
     * @param {Request} request
     * @param {import('node:stream').Duplex} socket
     * @param {Buffer} head
     */
    upgrade(request, socket, head) {
      if (!request.url?.startsWith(`/${roomsPath}`)) return false
      const name = request.url.slice(1 + roomsPath.length)
      if (!isOwnPage(request, origins)) refuse(socket, 403)
      else if (!isRoomName(name)) refuse(socket, 404)
      else sockets.handleUpgrade(request, socket, head, (opened) => welcome(opened, request, name))
      return true
    },

    /**
     * Tells a page whose socket will not open whether its origin is why. Passes on any other request.
     * @param {Request} request
     * @param {import('node:http').ServerResponse} response
     * @param {() => void} next
     */
    answer(request, response, next) {
      if (request.method !== 'POST' || !request.url?.startsWith(`/${roomsPath}`)) return next()
      response.writeHead(isOwnPage(request, origins) ? 204 : 403).end()
    },

    /** How many rooms are in memory. */
    count: () => hocuspocus.documents.size,

    /** Sends the clients away, and resolves to whether every room is saved. */
    async close() {
      sockets.close()
      for (const { gate } of clients) gate.close()
      for (const socket of sockets.clients) socket.terminate()
      const saved = await Promise.all(
        [...hocuspocus.documents.values()].map((room) => roomOf(room).files.save()),
      )
      await hocuspocus.hooks('onDestroy', { instance: hocuspocus })
      return saved.every(Boolean)
    },
  }
}

/**
 * @param {string} message
 * @returns {never}
 */
function fail(message) {
  throw new Error(message)
}
