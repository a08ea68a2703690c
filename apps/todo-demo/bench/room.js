// Measures the delay from a write in one client's store to the same change in each other's, in one room.
// All clients are in this process and share its clock, so the delay includes their waiting for each other.
import { subscribe } from '@frond/core'
import { mkdtempSync, rmSync } from 'node:fs'
import { cpus, loadavg, tmpdir } from 'node:os'
import { join as joinPath } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { freePort } from '../../../scripts/lib/playwright.js'
import { join, leaveAll, newRoom } from '../tests/support/clients.js'
import { hasRedis, startRedis, startServer, stopAll } from '../tests/support/processes.js'

const clientCount = 50
const todoCount = 1000
/** Each client edits once a second. The first rounds only warm up. */
const rounds = { warm: 3, measured: 15 }

async function until(isDone, what) {
  for (const start = Date.now(); !isDone(); await sleep(50))
    if (Date.now() - start > 120_000) throw new Error(`Gave up waiting for ${what}.`)
}

async function fillRoom(servers) {
  const room = newRoom()
  const clients = []
  for (let n = 0; n < clientCount; n++) clients.push(await join(servers[n % servers.length].url, room))
  for (let n = 0; n < todoCount; n++) clients[0].todos.push({ id: `${n}`, title: `Todo ${n}`, done: false })
  await until(() => clients.every(({ todos }) => todos.length === todoCount), 'the list')
  return clients
}

async function measure(servers) {
  const clients = await fillRoom(servers)
  const sentAt = new Map()
  const delays = []
  for (const { todos } of clients) {
    const hear = ({ origin, path: [index] }) => {
      const sent = sentAt.get(todos[index].title)
      if (origin === 'frond:sync' && sent) delays.push(performance.now() - sent)
    }
    subscribe(todos, (changes) => changes.forEach(hear), { sync: true })
  }

  const start = performance.now()
  for (let n = 0; n < (rounds.warm + rounds.measured) * clientCount; n++) {
    await sleep(Math.max(0, start + (n * 1000) / clientCount - performance.now()))
    if (n >= rounds.warm * clientCount) sentAt.set(`Edit ${n}`, performance.now())
    clients[n % clientCount].todos[n % todoCount].title = `Edit ${n}`
  }
  const editsPerSecond = ((rounds.warm + rounds.measured) * clientCount * 1000) / (performance.now() - start)
  await until(() => delays.length === sentAt.size * (clientCount - 1), 'every edit to reach every client')
  leaveAll()

  delays.sort((a, b) => a - b)
  const at = (share) => `${delays[Math.ceil(share * delays.length) - 1].toFixed(1)} ms`
  return {
    'edits/s': Math.round(editsPerSecond),
    arrivals: delays.length,
    median: at(0.5),
    p95: at(0.95),
    p99: at(0.99),
  }
}

const folder = mkdtempSync(joinPath(tmpdir(), 'frond-rooms-'))
console.log(
  `${clientCount} clients, ${todoCount} todos. Node ${process.version}, ${cpus().length} × ${cpus()[0].model}`,
)
console.log(`Load average before the run: ${loadavg()[0].toFixed(1)}`)
try {
  const results = { 'One server': await measure([await startServer({ ROOMS_DIR: folder })]) }
  await stopAll()
  if (hasRedis()) {
    const env = { ROOMS_DIR: folder, REDIS_URL: (await startRedis(await freePort())).url }
    results['Two servers and Redis'] = await measure([await startServer(env), await startServer(env)])
  } else console.warn('redis-server was not found, so two servers were not measured.')
  console.table(results)
} finally {
  leaveAll()
  await stopAll()
  rmSync(folder, { recursive: true })
}
