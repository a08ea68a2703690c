// Each function bundles the program into one script, with the settings given and the tool's defaults.
import { rspack } from '@rspack/core'
import { build } from 'esbuild'
import Metro from 'metro'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { promisify } from 'node:util'
import webpack from 'webpack'
import { inScratchFolder } from '../../../scripts/lib/scratch.js'

export const project = join(import.meta.dirname, '..')
const entry = join(project, 'program/main.js')

export async function withEsbuild(options) {
  const { outputFiles } = await build({
    absWorkingDir: project,
    entryPoints: [entry],
    bundle: true,
    write: false,
    tsconfigRaw: {},
    ...options,
  })
  return outputFiles[0].text
}

/** A script that sets the globals `React` and `TestRenderer`, for a toolchain that cannot take them in itself. */
export function reactAsGlobals(options) {
  const contents = `globalThis.React = require('react'); globalThis.TestRenderer = require('react-test-renderer')`
  return withEsbuild({ entryPoints: [], stdin: { contents, resolveDir: project }, ...options })
}

export async function withVite(version, options) {
  const vite = await import(`vite${version}`)
  const { output } = await vite.build({
    root: project,
    configFile: false,
    logLevel: 'error',
    build: { write: false, rollupOptions: { input: entry }, ...options },
  })
  return output[0].code
}

const withCompiler = (compile) => (config) =>
  inScratchFolder(async (path) => {
    const stats = await promisify(compile)({ context: project, entry, output: { path }, ...config })
    if (stats.hasErrors()) throw new Error(stats.toString('errors-only'))
    return readFileSync(join(path, 'main.js'), 'utf8')
  })

export const withWebpack = withCompiler(webpack)

export const withRspack = withCompiler(rspack)

export async function withMetro(options) {
  const config = await Metro.loadConfig({ cwd: project, config: join(project, 'metro.config.cjs') })
  return (await Metro.runBuild(config, { entry, platform: 'android', ...options })).code
}
