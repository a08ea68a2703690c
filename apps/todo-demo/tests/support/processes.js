// Starts the demo's server, and Redis, as processes on loopback.
import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { tmpdir } from 'node:os'
import { fileURLToPath } from 'node:url'

const running = new Set()

/** Resolves once the process has printed something that matches. */
async function start(command, args, env, ready) {
  const child = spawn(command, args, { cwd: tmpdir(), env: { ...process.env, ...env } })
  const closed = once(child, 'close')
  let output = ''
  const started = {
    output: () => output,
    signal: (name) => child.kill(name),
    /** Resolves to the exit code. */
    async stop(signal = 'SIGKILL') {
      running.delete(started)
      child.kill(signal)
      return (await closed)[0]
    },
  }
  running.add(started)
  const match = await new Promise((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr])
      stream.on('data', (text) => ready.test((output += text)) && resolve(ready.exec(output)))
    closed.then(() => reject(new Error(output)), reject)
  })
  return { ...started, match }
}

export const stopAll = () => Promise.all([...running].map(({ stop }) => stop()))

/** `env` must have ROOMS_DIR. `restart` starts it again on the same port, after `stop`. */
export async function startServer(env) {
  const main = fileURLToPath(new URL('../../server/main.js', import.meta.url))
  const defaults = { LISTEN_HOST: '127.0.0.1', PORT: '0', ORIGINS: '', TRUSTED_PROXIES: '', REDIS_URL: '' }
  const { match, ...server } = await start(process.execPath, [main], { ...defaults, ...env }, /is at (\S+)\n/)
  const url = match[1]
  return { ...server, url, restart: () => startServer({ ...env, PORT: new URL(url).port }) }
}

export const hasRedis = () => spawnSync('redis-server', ['--version']).status === 0

export async function startRedis(port) {
  const args = ['--bind', '127.0.0.1', '--port', port, '--save', '']
  const { stop } = await start('redis-server', args, {}, /Ready to accept/)
  return { stop, url: `redis://127.0.0.1:${port}` }
}
