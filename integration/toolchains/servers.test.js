import { describe, expect, test } from 'vitest'
import { expected } from './expected.js'
import { withEsbuild } from './support/bundlers.js'
import { inBun, inDeno, inNode, inWorkerd } from './support/runtimes.js'

/** With the conditions that Wrangler bundles with. */
const worker = (mode) =>
  withEsbuild({
    entryPoints: ['servers/worker.js'],
    format: 'esm',
    conditions: ['workerd', 'worker', 'browser'],
    minify: mode === 'production',
  })

const runtimes = {
  Node: (mode) => inNode(['servers/process.js'], { NODE_ENV: mode }),
  Bun: (mode) => inBun('servers/process.js', { NODE_ENV: mode }),
  Deno: (mode) => inDeno('servers/process.js', { NODE_ENV: mode }),
  workerd: async (mode) => inWorkerd(await worker(mode)),
}

describe.each(['development', 'production'])('for %s', (mode) => {
  test.concurrent.each(Object.entries(runtimes))(
    '%s runs the program, and keeps no request’s store for the next',
    async (_, run) => {
      expect(JSON.parse(await run(mode))).toEqual({ features: expected[mode], usersFound: [null, null] })
    },
  )
})
