import { beforeAll, describe, expect, it } from 'vitest'
import { freePort } from '../../../scripts/lib/playwright.js'
import { join, newRoom } from './support/clients.js'
import { hasRedis, startRedis, startServer } from './support/processes.js'
import { eventually, roomsFolder, storedTitles } from './support/rooms.js'

const advice = 'Install it (on Debian: apt-get install redis-server).'
const isSkipped = !hasRedis() && process.env.CI !== 'true'
// Vitest hides what `console` prints in a file whose tests are all skipped.
if (isSkipped) process.stderr.write(`\nREDIS TESTS SKIPPED: redis-server was not found. ${advice}\n\n`)

const room = newRoom()

async function start(folders: string[]) {
  const port = await freePort()
  const redis = await startRedis(port)
  const [first, second] = await Promise.all(
    folders.map((folder) => startServer({ ROOMS_DIR: folder, REDIS_URL: redis.url })),
  )
  return { port, redis, first, second, ann: await join(first.url, room), bob: await join(second.url, room) }
}

describe.skipIf(isSkipped)('two servers on one Redis', () => {
  beforeAll(() => {
    if (!hasRedis()) throw new Error(`redis-server was not found, and CI=true requires it. ${advice}`)
  })

  it('serve one room, and lose nothing when one is killed midway', async () => {
    const folder = roomsFolder()
    const { first, second, ann, bob } = await start([folder, folder])
    ann.provider.setAwarenessField('name', 'Ann')
    bob.provider.setAwarenessField('name', 'Bob')
    for (const { people } of [ann, bob]) await eventually(people).toEqual(['Ann', 'Bob'])

    const added: string[] = []
    function addMore() {
      for (let n = 0; n < 20; n++) {
        added.push(`Todo ${added.length}`)
        ;(n % 2 ? ann : bob).add(added.at(-1))
      }
      return added.toSorted()
    }
    const early = addMore()
    for (const { titles } of [ann, bob]) await eventually(titles).toEqual(early)

    addMore()
    ann.moveTo(second.url)
    await first.stop('SIGKILL')
    ann.todos.find(({ title }) => title === 'Todo 0').done = true
    const all = addMore()
    for (const { titles } of [ann, bob]) await eventually(titles).toEqual(all)
    await eventually(() => bob.todos.filter(({ done }) => done).length).toBe(1)
    await eventually(() => storedTitles(folder, room)).toEqual(all)

    await first.restart()
    const late = await join(first.url, room)
    expect(late.titles()).toEqual(all)
    late.add('Z')
    await eventually(bob.titles).toEqual([...all, 'Z'])
  })

  it('work on while Redis is away, catch up when it is back, and each store the whole room', async () => {
    const folders = [roomsFolder(), roomsFolder()]
    const { port, redis, first, ann, bob } = await start(folders)
    await redis.stop()
    await eventually(first.output).toContain('Redis is out of reach')
    ann.add('Ann')
    bob.add('Bob')
    await eventually((await join(first.url, room)).titles).toEqual(['Ann'])
    await join(first.url, newRoom())

    await startRedis(port)
    for (const { titles } of [ann, bob]) await eventually(titles).toEqual(['Ann', 'Bob'])
    for (const folder of folders) await eventually(() => storedTitles(folder, room)).toEqual(['Ann', 'Bob'])
    expect([...ann.closeCodes, ...bob.closeCodes]).toEqual([])
  })

  it.each(['there', 'away'])('save and exit when told to stop while Redis is %s', async (where) => {
    const folders = [roomsFolder(), roomsFolder()]
    const { redis, first, ann } = await start(folders)
    const cy = await join(first.url, room)
    if (where === 'away') {
      await redis.stop()
      await eventually(first.output).toContain('Redis is out of reach')
    }
    ann.add('Last')
    await eventually(cy.titles).toEqual(['Last'])
    expect(await first.stop('SIGTERM')).toBe(0)
    expect(storedTitles(folders[0], room)).toEqual(['Last'])
  })
})
