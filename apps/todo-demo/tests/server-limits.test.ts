import * as encoding from 'lib0/encoding'
import { once } from 'node:events'
import { readdirSync, rmSync, writeFileSync } from 'node:fs'
import { describe, expect, it, onTestFinished, vi } from 'vitest'
import { WebSocket } from 'ws'
import * as Y from 'yjs'
import { Allowance, defaultLimits } from '../server/limits.js'
import { writePresence, writeUpdate } from '../server/messages.js'
import { serve } from '../server/serve.js'
import { readSettings } from '../server/settings.js'
import { closeCodes, saveStatus } from '../src/room/protocol.js'
import { join, newRoom, socketUrl } from './support/clients.js'
import { eventually, roomsFolder, storedTitles } from './support/rooms.js'

const room = newRoom()

const message = (name: string, ...bytes: number[]) =>
  Buffer.concat([encoding.encode((encoder) => encoding.writeVarString(encoder, name)), Buffer.from(bytes)])
const hello = message(room, 2, 0, 0)
const askForAll = message(room, 0, 0, 1, 0)

async function start(limits = {}, env = {}) {
  const folder = roomsFolder()
  const settings = readSettings({ LISTEN_HOST: '127.0.0.1', PORT: '0', ROOMS_DIR: folder, ...env })
  const { url, close, countRooms } = await serve({ ...settings, limits: { ...defaultLimits, ...limits } })
  onTestFinished(async () => void (await close()))
  return { url, folder, countRooms }
}

/** A bare socket, which has sent these messages. */
async function open(url: string, ...messages: (Uint8Array | string)[]) {
  const socket = new WebSocket(socketUrl(url, room))
  const closed = new Promise((resolve) => socket.on('close', resolve).on('error', () => {}))
  await once(socket, 'open')
  for (const each of messages) socket.send(each)
  return { socket, closed }
}

function statusOf(url: string, headers = {}) {
  const socket = new WebSocket(url, { headers })
  return new Promise((resolve) => {
    socket.on('open', () => resolve(101))
    socket.on('unexpected-response', (_, response) => resolve(response.statusCode))
    socket.on('error', resolve)
  }).finally(() => socket.terminate())
}

function updatesOf(...edits: ((map: Y.Map<unknown>) => unknown)[]) {
  const doc = new Y.Doc()
  const updates: Uint8Array[] = []
  doc.on('update', (update) => updates.push(update))
  for (const edit of edits) edit(doc.getMap('other'))
  return updates
}

/** It decodes, and its first item goes in. Then Yjs throws, at an item that follows one of its own future ones. */
function updateThatFailsHalfway() {
  const [update] = updatesOf((map) => map.doc!.transact(() => [map.set('a', 1), map.set('b', 2)]))
  const [first, second] = Y.decodeUpdate(update).structs as Y.Item[]
  second.origin = Y.createID(second.id.client, 99)
  const encoder = new Y.UpdateEncoderV1()
  for (const number of [1, 2, first.id.client, 0]) encoding.writeVarUint(encoder.restEncoder, number)
  for (const item of [first, second]) item.write(encoder, 0)
  encoding.writeVarUint(encoder.restEncoder, 0)
  return encoder.toUint8Array()
}

describe('the settings', () => {
  it('keep the server on loopback unless LISTEN_HOST says otherwise', () => {
    expect(readSettings({ HOST: 'set-by-a-shell' }).host).toBe('localhost')
    expect(readSettings({ LISTEN_HOST: '::' }).host).toBe('::')
  })

  it.each([
    [{ PORT: '80a' }, 'PORT is "80a"'],
    [{ PORT: '65536' }, 'PORT is "65536"'],
    [{ ORIGINS: 'https://a.example, b.example' }, 'ORIGINS has "b.example"'],
    [{ TRUSTED_PROXIES: '::1, nginx' }, 'TRUSTED_PROXIES has "nginx"'],
    [{ TRUSTED_PROXIES: '10.0.0.0/33' }, 'TRUSTED_PROXIES has "10.0.0.0/33"'],
    [{ REDIS_URL: 'localhost:6379' }, 'REDIS_URL is not an address'],
  ])('refuse %j', (env, text) => {
    expect(() => readSettings(env)).toThrow(text)
  })
})

describe('opening a socket', () => {
  it('is for the server’s own pages, and those in ORIGINS', async () => {
    const { url } = await start({}, { ORIGINS: 'https://todos.example/' })
    const { origin, port } = new URL(url)
    const from = (origin: string, more = {}) => statusOf(socketUrl(url, room), { origin, ...more })
    expect(await from(origin)).toBe(101)
    expect(await from('https://todos.example')).toBe(101)
    for (const other of ['https://other.example', 'http://todos.example', 'http://127.0.0.1:1', 'null', ''])
      expect(await from(other), other).toBe(403)
    expect(await from(`http://other.example:${port}`, { host: `other.example:${port}` })).toBe(403)
  })

  it('takes a room’s name of 32 hexadecimal digits, and leaves no trace of another', async () => {
    const { url, folder } = await start()
    for (const name of ['', 'todos', '..%2Fup', '__proto__', `${room}0`, `${room}/a`, 'A'.repeat(32)])
      expect(await statusOf(socketUrl(url, name)), name).toBe(404)
    expect(await statusOf(url)).toBe(404)
    expect(readdirSync(folder)).toEqual([])
  })

  it.each(['clientsPerRoom', 'clientsPerAddress'])(
    'is refused past %s, until someone leaves',
    async (limit) => {
      const { url } = await start({ [limit]: 2 })
      const [ann] = [await join(url, room), await join(url, room)]
      expect(await (await open(url)).closed).toBe(closeCodes.busy)
      ann.leave()
      await join(url, room)
    },
  )
})

describe('behind a reverse proxy', () => {
  /** Whether each of these clients gets in, where one address may have one. */
  async function admitted(proxies: string, ...forwarded: string[]) {
    const { url } = await start({ clientsPerAddress: 1 }, { TRUSTED_PROXIES: proxies })
    const answers: boolean[] = []
    for (const addresses of forwarded) {
      const socket = new WebSocket(socketUrl(url, room), { headers: { 'x-forwarded-for': addresses } })
      socket.on('open', () => socket.send(hello))
      answers.push(
        await new Promise((resolve) =>
          socket.on('message', () => resolve(true)).on('close', () => resolve(false)),
        ),
      )
    }
    return answers
  }

  it('clients are counted by the address that the trusted proxies heard from', async () => {
    const clients = ['192.0.2.1', '2001:db8::1', '192.0.2.2, 10.1.1.1', '192.0.2.2', '192.0.2.3, 192.0.2.1']
    expect(await admitted('127.0.0.1, 10.0.0.0/8', ...clients)).toEqual([true, true, true, false, false])
  })

  it.each(['', '10.0.0.1'])('that is not among "%s", its header is ignored', async (proxies) => {
    expect(await admitted(proxies, '192.0.2.1', '192.0.2.2')).toEqual([true, false])
  })
})

describe('a room that cannot be saved', () => {
  async function startFailing() {
    const server = await start()
    const log = vi.spyOn(console, 'error').mockImplementation(() => {})
    onTestFinished(() => log.mockRestore())
    const ann = await join(server.url, room)
    rmSync(server.folder, { recursive: true, maxRetries: 5 })
    writeFileSync(server.folder, 'A file is in the way.')
    ann.add('Unsaved')
    await eventually(() => ann.notices).toEqual([saveStatus.failing])
    return { ...server, ann }
  }

  it('tells its clients and those who join, and again when it is saved', async () => {
    const { url, folder, ann } = await startFailing()
    const bob = await join(url, room)
    await eventually(() => bob.notices).toEqual([saveStatus.failing])
    rmSync(folder)
    for (const { notices } of [ann, bob])
      await eventually(() => notices).toEqual([saveStatus.failing, saveStatus.working])
  })

  it('stays in memory after everyone has left, until it is saved', async () => {
    const { folder, countRooms, ann } = await startFailing()
    ann.leave()
    await eventually(() => String(vi.mocked(console.error).mock.calls)).toContain('The room is not saved')
    expect(countRooms()).toBe(1)
    rmSync(folder)
    await eventually(countRooms).toBe(0)
    expect(storedTitles(folder, room)).toEqual(['Unsaved'])
  })
})

describe('a bad client', () => {
  const [update] = updatesOf((map) => map.set('a', 'some text'))
  const presence = (json: string) => writePresence(room, { id: 1, clock: 1, json })
  const { malformed, messageTooLarge, roomFull } = closeCodes

  it.each([
    ['text', malformed, ['hello']],
    ['an empty message', malformed, [hello, Buffer.alloc(0)]],
    ['an update before its hello', malformed, [writeUpdate(room, update)]],
    ['a message for another room', malformed, [hello, writeUpdate(newRoom(), update)]],
    ['a broadcast', malformed, [hello, message(room, 6, 1, 97)]],
    ['a request that is cut short', malformed, [hello, message(room, 0, 0, 1, 5)]],
    ['an update that is cut short', malformed, [hello, writeUpdate(room, update.slice(0, -1))]],
    ['an update that fails halfway', malformed, [hello, writeUpdate(room, updateThatFailsHalfway())]],
    ['a presence that is not JSON', malformed, [hello, presence('{')]],
    ['a long presence', messageTooLarge, [hello, presence(`"${'a'.repeat(1000)}"`)]],
    ['a message past the limit', messageTooLarge, [hello, Buffer.alloc(defaultLimits.messageBytes + 1)]],
    [
      'more than a room holds',
      roomFull,
      [hello, writeUpdate(room, updatesOf((map) => map.set('a', 'a'.repeat(defaultLimits.roomBytes)))[0])],
    ],
  ])('that sends %s is closed, and the others notice nothing', async (_, code, messages) => {
    const { url } = await start()
    const [ann, bob] = [await join(url, room), await join(url, room)]
    const { closed } = await open(url, ...messages, writeUpdate(room, update))
    expect(await closed).toBe(code)

    ann.add('After')
    await eventually(bob.titles).toEqual(['After'])
    const late = await join(url, room)
    expect(late.titles()).toEqual(['After'])
    expect(late.doc.getMap('other').size).toBe(0)
    expect([...ann.closeCodes, ...bob.closeCodes]).toEqual([])
  })

  it('cannot leave an update waiting in the room for one that never came', async () => {
    const { url } = await start()
    const [, second] = updatesOf(
      (map) => map.set('a', 1),
      (map) => map.set('a', 2),
    )
    const ann = await join(url, room)
    await open(url, hello, writeUpdate(room, second), writeUpdate(room, update))
    await eventually(() => ann.doc.getMap('other').get('a')).toBe('some text')
    const { store } = (await join(url, room)).doc
    expect([store.pendingStructs, store.pendingDs]).toEqual([null, null])
  })

  it('speaks for one person only, who leaves with it', async () => {
    const { url } = await start()
    const ann = await join(url, room)
    ann.provider.setAwarenessField('name', 'Ann')
    const as = (id: number, clock: number, name: string) =>
      writePresence(room, { id, clock, json: JSON.stringify({ name }) })
    const claims = [
      as(1, 1, 'Eve'),
      as(2, 1, 'Twin'),
      as(ann.doc.clientID, 99, 'Fake'),
      as(1, 2, 'Eve again'),
    ]
    const { socket } = await open(url, hello, ...claims)
    await eventually(ann.people).toEqual(['Ann', 'Eve again'])
    socket.terminate()
    await eventually(ann.people).toEqual(['Ann'])
  })

  it('that floods is slowed down, while others go on', async () => {
    const { url } = await start({ messagesPerSecond: 5, burstSeconds: 2 })
    const [ann, bob] = [await join(url, room), await join(url, room)]
    const flood = updatesOf(...Array.from({ length: 1000 }, (_, n) => (map: any) => map.set('n', n)))
    await open(url, hello, ...flood.map((each) => writeUpdate(room, each)))
    const reached = () => bob.doc.getMap<number>('other').get('n') ?? 0
    await eventually(reached).toBeGreaterThan(10)
    ann.add('Meanwhile')
    await eventually(bob.titles).toEqual(['Meanwhile'])
    // At that rate the test would time out first.
    expect(reached()).toBeLessThan(400)
  })

  it('that asks for much and reads nothing is dropped', async () => {
    const { url } = await start({ backlogBytes: 2e6, bytesPerSecond: Infinity })
    const ann = await join(url, room)
    ann.add('a'.repeat(1e6))
    const { socket } = await open(url, hello, presence('{"name":"Eve"}'))
    await eventually(ann.people).toEqual(['Eve'])
    const terminate = vi.spyOn(WebSocket.prototype, 'terminate')
    onTestFinished(() => terminate.mockRestore())
    socket.pause()
    for (let asked = 0; asked < 100; asked++) socket.send(askForAll)
    await eventually(ann.people).toEqual([])
    expect(terminate).toHaveBeenCalled()
    expect(ann.closeCodes).toEqual([])
  })
})

describe('the rate', () => {
  it('allows a burst, then paces messages and bytes, and recovers with time', () => {
    const allowance = new Allowance(defaultLimits)
    const waits = Array.from({ length: 1002 }, () => allowance.spend(20, 0))
    expect(waits.slice(-3)).toEqual([0, 10, 20])
    expect(allowance.spend(2e6, 20)).toBe(2000)
    expect(allowance.spend(5e6, 60_000)).toBe(0)
  })

  it('loses none of the edits that it slows down', async () => {
    const { url } = await start({ messagesPerSecond: 200, burstSeconds: 0 })
    const [ann, bob] = [await join(url, room), await join(url, room)]
    for (let n = 0; n < 100; n++) ann.add(`Todo ${n}`)
    await eventually(bob.titles).toEqual(ann.titles())
    expect(ann.closeCodes).toEqual([])
  })
})

describe('a room’s size', () => {
  it('counts what it holds, and not what has passed through it', async () => {
    const { url } = await start({ roomBytes: 20_000 })
    const [ann, bob] = [await join(url, room), await join(url, room)]
    for (let n = 0; n < 10; n++) {
      ann.todos.length = 0
      ann.add(String(n).repeat(9000))
    }
    await eventually(bob.titles).toEqual(['9'.repeat(9000)])
    expect(ann.closeCodes).toEqual([])
  })

  it('has space again when its users delete small todos that they have often edited', async () => {
    const { url } = await start({ roomBytes: 20_000, messagesPerSecond: 10_000 })
    const [ann, bob] = [await join(url, room), await join(url, room)]
    for (let round = 0; round < 3; round++) {
      for (let count = 0; count < 60; count++) ann.add('Water')
      for (const title of ['Repot', 'Prune', `Round ${round}`]) {
        for (const todo of ann.todos) todo.title = title
        await Promise.resolve()
      }
      await eventually(bob.titles).toEqual(Array(60).fill(`Round ${round}`))
      ann.add('a'.repeat(15_000))
      await eventually(() => ann.closeCodes.length).toBeGreaterThan(0)
      expect(ann.closeCodes.splice(0)).toContain(closeCodes.roomFull)
      bob.todos.length = 0
      await eventually(bob.titles).toEqual(['a'.repeat(15_000)])
      bob.todos.length = 0
      await eventually(ann.titles).toEqual([])
    }
  })

  it('keeps out an edit that does not fit, until its client has made space', async () => {
    const { url } = await start({ roomBytes: 20_000 })
    const [ann, bob] = [await join(url, room), await join(url, room)]
    ann.add('a'.repeat(15_000))
    ann.add('b'.repeat(15_000))
    await eventually(() => ann.closeCodes).toContain(closeCodes.roomFull)
    await eventually(bob.titles).toEqual(['a'.repeat(15_000)])
    ann.todos.shift()
    await eventually(bob.titles).toEqual(['b'.repeat(15_000)])
  })
})
