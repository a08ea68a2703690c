import { expect, test } from 'vitest'
import { withEsbuild } from './support/bundlers.js'
import { inNode, inPage } from './support/runtimes.js'

const twoCores = expect.stringContaining('two copies of @frond/core')

/** Runs a script on a page that has two bundles of core, `one` and `other`. Gives its result and the warnings. */
async function withTwoCopies(script) {
  const core = await withEsbuild({ entryPoints: ['@frond/core'], format: 'esm' })
  const html = `<script type="module">
    const warnings = []
    console.warn = (text) => warnings.push(text)
    const [one, other] = [await import('/one.js'), await import('/other.js')]
    let result
    try { result = (${script})(one, other) } catch (error) { result = error.message }
    console.log(JSON.stringify({ result, warnings }))
  </script>`
  return JSON.parse(await inPage(html, { '/one.js': core, '/other.js': core }))
}

/** Runs a script as a CommonJS file. Gives its result and the warnings. */
async function inCommonJs(script) {
  const code = `const warnings = []
    console.warn = (text) => warnings.push(text)
    ;(${script})(require, (name) => import(name)).then((result) => console.log(JSON.stringify({ result, warnings })))`
  return JSON.parse(await inNode(['--input-type=commonjs', '--eval', code]))
}

test('two copies of core on a page each work, and one warning tells of them', async () => {
  const script = (...copies) => copies.map(({ proxy, snapshot }) => snapshot(proxy({ n: 1 })))
  expect(await withTwoCopies(script)).toEqual({ result: [{ n: 1 }, { n: 1 }], warnings: [twoCores] })
})

test.each(['snapshot', 'subscribe', 'createHistory'])(
  "%s blames the copies for the other's store",
  async (name) => {
    const { result } = await withTwoCopies(`(one, other) => other.${name}(one.proxy({}), () => {})`)
    expect(result).toEqual(twoCores)
  },
)

test('require and import give the same functions, for every entry', async () => {
  const script = async (require, load) => {
    const { exports } = require('@frond/core/package.json')
    const entries = Object.keys(exports).filter((path) => path !== './package.json')
    const names = [
      ...entries.map((path) => `@frond/core${path.slice(1)}`),
      '@frond/react',
      '@frond/vue',
      '@frond/yjs',
    ]
    const differing = []
    for (const name of names) {
      const imported = Object.entries(await load(name))
      if (imported.length === 0 || imported.some(([key, value]) => require(name)[key] !== value))
        differing.push(name)
    }
    return differing
  }
  expect(await inCommonJs(script)).toEqual({ result: [], warnings: [] })
})

test("a signal of signals-core's other build is warned of, and one of the same build is not", async () => {
  const script = (how) => `async (require, load) => {
    const { proxy } = require('@frond/core')
    return proxy({ count: (await ${how}('@preact/signals-core')).signal(1) }).count.value
  }`
  expect(await inCommonJs(script('load'))).toEqual({ result: 1, warnings: [] })
  expect(await inCommonJs(script('require'))).toEqual({
    result: 1,
    warnings: [expect.stringContaining('two copies of @preact/signals-core')],
  })
})
