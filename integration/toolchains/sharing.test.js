import { join } from 'node:path'
import { expect, test } from 'vitest'
import { expectedSharing } from './expected.js'
import { project, withEsbuild, withVite, withWebpack } from './support/bundlers.js'
import { inBrowser } from './support/runtimes.js'

const entry = join(project, 'program/sharing.js')

const toolchains = {
  'esbuild, ES2018': () => withEsbuild({ entryPoints: [entry], target: 'es2018', minify: true }),
  'Vite 6': () => withVite(6, { rollupOptions: { input: entry } }),
  webpack: () => withWebpack({ entry, mode: 'production' }),
}

test.concurrent.each(Object.entries(toolchains))('two stores meet through Yjs with %s', async (_, build) => {
  expect(JSON.parse(await inBrowser(await build()))).toEqual(expectedSharing)
})
