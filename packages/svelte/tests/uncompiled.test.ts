// @vitest-environment node
import { build } from 'esbuild'
import { join } from 'node:path'
import { afterEach, expect, it, vi } from 'vitest'

/** The adapter as plain Node gets it: with its runes left as they are. */
async function importUncompiled(name) {
  const { outputFiles } = await build({
    stdin: {
      contents: `export { proxy } from '@frond/core'; export * from '@frond/svelte'; export const name = '${name}'`,
      resolveDir: import.meta.dirname,
    },
    tsconfig: join(import.meta.dirname, '../tsconfig.json'),
    bundle: true,
    platform: 'node',
    format: 'esm',
    write: false,
  })
  return import(`data:text/javascript;base64,${Buffer.from(outputFiles[0].contents).toString('base64')}`)
}

afterEach(() => vi.unstubAllGlobals())

it('works in plain Node without the compiler', async () => {
  const { proxy, usePath, useStore } = await importUncompiled('server')
  const app = useStore(proxy({ count: 0 }))
  const count = usePath(app, 'count')
  const values = []
  const stop = count.subscribe((value) => values.push(value))

  count.current++
  stop()
  expect([app.count, values]).toEqual([1, [0, 1]])
})

it('says in a browser that it must be compiled', async () => {
  const { proxy, useStore } = await importUncompiled('browser')
  vi.stubGlobal('document', {})
  expect(() => useStore(proxy({}))).toThrow(/Svelte's compiler/)
})
