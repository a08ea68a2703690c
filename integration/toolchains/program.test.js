import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { developmentTexts, expected } from './expected.js'
import jestConfig from './jest.config.js'
import {
  reactAsGlobals,
  withEsbuild,
  withMetro,
  withRspack,
  withVite,
  withWebpack,
} from './support/bundlers.js'
import { withImportMap } from './support/import-map.js'
import { inBrowser, inHermes, inJest } from './support/runtimes.js'

const withBabel = (options) => ({
  rules: [
    {
      include: /program|@frond/,
      loader: 'babel-loader',
      options: { configFile: false, presets: [['@babel/preset-env', options]] },
    },
  ],
})

/** The minifier of webpack 5.114 breaks React's test renderer, with or without Frond. */
async function withMinifyingWebpack() {
  const externals = { react: 'React', 'react-test-renderer': 'TestRenderer' }
  return (await reactAsGlobals({ minify: true })) + (await withWebpack({ mode: 'production', externals }))
}

/** To add a toolchain, add a line. `run` is `inBrowser` unless it is given. */
const toolchains = {
  production: {
    'esbuild, ES2018': { build: () => withEsbuild({ target: 'es2018', minify: true }) },
    'esbuild, ES2020': { build: () => withEsbuild({ target: 'es2020', minify: true, keepNames: true }) },
    'esbuild, ES2022': { build: () => withEsbuild({ target: 'es2022', minify: true }) },
    'Vite 6': { build: () => withVite(6) },
    'Vite 8': { build: () => withVite(8) },
    webpack: { build: withMinifyingWebpack },
    Rspack: { build: () => withRspack({ mode: 'production' }) },
    'Babel, no targets': { build: () => withRspack({ mode: 'production', module: withBabel({}) }) },
    terser: { build: () => withVite(6, { minify: 'terser', target: 'es2022' }) },
    'React Native on Hermes': {
      build: () => withMetro({ dev: false, minify: true }),
      run: inHermes,
      keepsUnusedCode: true,
    },
  },
  development: {
    'esbuild, ES2018': { build: () => withEsbuild({ target: 'es2018' }) },
    'esbuild, ESNext': { build: () => withEsbuild({}) },
    webpack: { build: () => withWebpack({ mode: 'development' }) },
    'Babel, Chrome 64': {
      build: () => withWebpack({ mode: 'development', module: withBabel({ targets: 'chrome 64' }) }),
    },
    'React Native on Hermes': { build: () => withMetro({ dev: true, minify: false }), run: inHermes },
    'an import map': { run: withImportMap },
    Jest: { run: () => inJest([]) },
    'Jest in jsdom': { run: () => inJest(['--env=jsdom']) },
    'Jest with ES modules': { run: () => inJest(['--transform={}'], ['--experimental-vm-modules']) },
  },
}

describe.each(Object.keys(toolchains))('for %s', (mode) => {
  test.concurrent.each(Object.entries(toolchains[mode]))(
    '%s',
    async (_, { build, run = inBrowser, keepsUnusedCode }) => {
      const code = await build?.()
      expect(JSON.parse(await run(code))).toEqual(expected[mode])
      if (mode === 'production' && !keepsUnusedCode)
        expect(developmentTexts.filter((text) => code.includes(text))).toEqual([])
    },
  )
})

test('the docs give the setting that Jest ran with', () => {
  const docs = readFileSync(new URL('../../docs/platforms.md', import.meta.url), 'utf8')
  expect(docs).toContain(`transformIgnorePatterns: ['${jestConfig.transformIgnorePatterns}']`)
})
