import { execFile } from 'node:child_process'

/** Returns a host that runs each job in a new Node process. */
export function open() {
  return {
    runtime: `Node ${process.versions.node}`,
    close() {},
    run: (file, job) =>
      new Promise((resolve, reject) => {
        const args = ['--expose-gc', '--max-old-space-size=4096', file, JSON.stringify(job)]
        const limits = { timeout: job.budget.timeout, killSignal: 'SIGKILL' }
        execFile(process.execPath, args, limits, (error, stdout, stderr) => {
          if (!error) resolve(JSON.parse(stdout.trim().split('\n').at(-1)))
          else if (error.killed) resolve(undefined)
          // Node quotes the line that threw, which is a whole minified bundle.
          else reject(new Error(/^(\w*Error|FATAL ERROR)\b[^]*/m.exec(stderr)?.[0].trim() ?? error.message))
        })
      }),
  }
}
