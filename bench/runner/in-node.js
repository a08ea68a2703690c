import { fork } from 'node:child_process'
import { once } from 'node:events'

export const NODE_FLAGS = ['--expose-gc', '--max-old-space-size=4096']

/** Node quotes the line that threw, which is a whole minified bundle. */
export const errorIn = (stderr) =>
  new Error(/^(\w*Error|FATAL ERROR)\b[^]*/m.exec(stderr)?.[0].trim() ?? 'The process ended early.')

/** @returns {import('./turns.js').Worker} */
function start(file, job) {
  const child = fork(file, [JSON.stringify(job)], {
    execArgv: NODE_FLAGS,
    stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
  })
  let stderr = ''
  child.stderr.on('data', (text) => (stderr += text))
  const closed = new Promise((resolve) => child.on('close', resolve))

  const command = (name) => async (argument) => {
    // Sending fails only if the process has ended, and `closed` reports that.
    child.send({ name, argument }, () => {})
    const [{ value }] = await Promise.race([
      once(child, 'message'),
      closed.then(() => Promise.reject(errorIn(stderr))),
    ])
    return value
  }

  return {
    warmUp: command('warmUp'),
    turn: command('turn'),
    check: command('check'),
    startProfile: command('startProfile'),
    stopProfile: command('stopProfile'),
    async close() {
      child.kill('SIGKILL')
      await closed
    },
  }
}

/** Returns a host that gives each job a new Node process. */
export const open = () => ({ runtime: `Node ${process.versions.node}`, start, close() {} })
