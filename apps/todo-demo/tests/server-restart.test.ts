import { cpSync, readdirSync, rmSync, truncateSync, writeFileSync } from 'node:fs'
import { join as joinPath } from 'node:path'
import { describe, expect, it } from 'vitest'
import { closeCodes } from '../src/room/protocol.js'
import { join, newRoom, socketUrl } from './support/clients.js'
import { startServer } from './support/processes.js'
import { eventually, filesOf, roomsFolder, storedTitles } from './support/rooms.js'
import { WebSocket } from 'ws'
import { once } from 'node:events'

const room = newRoom()

async function start() {
  const folder = roomsFolder()
  const server = await startServer({ ROOMS_DIR: folder })
  return { folder, server, ann: await join(server.url, room), stored: () => storedTitles(folder, room) }
}

it('a room that release dd93a9a stored opens, and takes edits', async () => {
  const folder = roomsFolder()
  cpSync(new URL('fixtures/room-v1.yjs', import.meta.url), joinPath(folder, room, 'stored.yjs'))
  const ann = await join((await startServer({ ROOMS_DIR: folder })).url, room)
  expect(ann.todos).toMatchObject([
    { title: 'Prune', done: false },
    { title: 'Water', done: true },
    { title: 'Repot the fern', deadline: '2030-01-31T09:00:00.000Z' },
  ])
  ann.todos.shift()
  ann.add('Mist')
  await eventually(() => storedTitles(folder, room)).toEqual(['Mist', 'Repot the fern', 'Water'])
})

describe('a server that is killed', () => {
  it('has what it stored when it returns, and gets the rest from its clients', async () => {
    const { folder, server, ann, stored } = await start()
    const otherRoom = newRoom()
    const gone = await join(server.url, otherRoom)
    gone.add('Only stored')
    await eventually(() => storedTitles(folder, otherRoom)).toEqual(['Only stored'])
    gone.leave()

    ann.add('Just before')
    await server.stop('SIGKILL')
    ann.add('Meanwhile')
    await server.restart()
    expect((await join(server.url, otherRoom)).titles()).toEqual(['Only stored'])
    await eventually((await join(server.url, room)).titles).toEqual(['Just before', 'Meanwhile'])
    await eventually(stored).toEqual(['Just before', 'Meanwhile'])
    await eventually(() => readdirSync(joinPath(folder, room))).toHaveLength(1)
  })

  it('sets a damaged file aside, and gets the room back from a client', async () => {
    const { folder, server, ann, stored } = await start()
    ann.add('Held')
    await eventually(stored).toEqual(['Held'])
    await server.stop('SIGKILL')
    const files = filesOf(folder, room)
    for (const file of files) truncateSync(file, 20)
    const again = await server.restart()
    await eventually(stored).toEqual(['Held'])
    expect(again.output()).toContain(`${files[0]} is damaged`)
    expect(readdirSync(joinPath(folder, room)).filter((name) => name.endsWith('.damaged'))).not.toEqual([])
  })
})

// Windows has no signal that a process can handle.
it.skipIf(process.platform === 'win32')('a server that is told to stop saves first', async () => {
  const { server, ann, stored } = await start()
  const bob = await join(server.url, room)
  ann.add('Last')
  await eventually(bob.titles).toEqual(['Last'])
  expect(await server.stop('SIGTERM')).toBe(0)
  expect(stored()).toEqual(['Last'])
})

it('a server whose disk fails says so, keeps its rooms open, and saves when it can', async () => {
  const folder = joinPath(roomsFolder(), 'rooms')
  const server = await startServer({ ROOMS_DIR: folder })
  const [ann, bob] = [await join(server.url, room), await join(server.url, room)]
  ann.add('Before')
  await eventually(() => storedTitles(folder, room)).toEqual(['Before'])
  rmSync(folder, { recursive: true, maxRetries: 5 })
  writeFileSync(folder, 'A file is in the way.')

  ann.add('Unsaved')
  await eventually(bob.titles).toEqual(['Before', 'Unsaved'])
  ann.leave()
  bob.leave()
  await eventually(server.output).toContain('could not be saved')

  const unreadable = newRoom()
  const socket = new WebSocket(socketUrl(server.url, unreadable))
  await once(socket, 'open')
  socket.send(Buffer.from(`\x20${unreadable}\x02\0\0`))
  expect((await once(socket, 'close'))[0]).toBe(closeCodes.serverFault)

  rmSync(folder)
  await eventually(() => storedTitles(folder, room)).toEqual(['Before', 'Unsaved'])
})

it('a server that cannot write to its folder does not start', async () => {
  const file = joinPath(roomsFolder(), 'file')
  writeFileSync(file, 'A file is in the way.')
  await expect(startServer({ ROOMS_DIR: joinPath(file, 'rooms') })).rejects.toThrow(
    /could not be served: Rooms cannot be saved in .*Set ROOMS_DIR/,
  )
})

it('a server whose port is taken says so', async () => {
  const { server } = await start()
  await expect(server.restart()).rejects.toThrow(/could not be served: .*EADDRINUSE/)
})
