import { once } from 'node:events'
import { createServer } from 'node:http'
import { fileURLToPath } from 'node:url'
import sirv from 'sirv'
import { checkWritable } from './files.js'
import { createRooms, refuse } from './rooms.js'

/** Saved todos belong to the page's address, so another default would hide them from their owners. */
const defaultPort = 4173

/**
 * Without a port of the user's choice, it takes the first that is free.
 * @param {import('node:http').Server} server
 * @param {import('./settings.js').Settings} settings
 */
async function listen(server, { host, port }) {
  for (let candidate = port ?? defaultPort; ; candidate++) {
    try {
      await once(server.listen(candidate, host), 'listening')
      return /** @type {import('node:net').AddressInfo} */ (server.address()).port
    } catch (error) {
      if (port !== undefined || Object(error).code !== 'EADDRINUSE') throw error
    }
  }
}

/**
 * Serves the built page and its rooms on one port.
 * @param {import('./settings.js').Settings} settings
 */
export async function serve(settings) {
  await checkWritable(settings.folder)
  // `dev` looks for each file when it is asked for, so a build that runs meanwhile does no harm.
  const files = sirv(fileURLToPath(new URL('../dist', import.meta.url)), { dev: true, etag: true })
  const server = createServer()
  const port = await listen(server, settings)
  const rooms = createRooms(settings)
  server.on('request', (request, response) => rooms.answer(request, response, () => files(request, response)))
  server.on('upgrade', (request, socket, head) => rooms.upgrade(request, socket, head) || refuse(socket, 404))

  const host = settings.host.includes(':') ? `[${settings.host}]` : settings.host
  return {
    url: `http://${host}:${port}/`,
    countRooms: rooms.count,
    /** Resolves to whether every room is saved. */
    close() {
      server.close().closeAllConnections()
      return rooms.close()
    },
  }
}
