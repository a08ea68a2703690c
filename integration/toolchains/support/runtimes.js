// Each function runs the program, and gives the line that it printed. The program asks one thing of its host:
// `otherRealm`, the global object of another realm.
import { chromium } from '@playwright/test'
import { execFile } from 'node:child_process'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { afterAll } from 'vitest'
import { launchOptions } from '../../../scripts/lib/browser.js'
import { inScratchFolder, writeFiles } from '../../../scripts/lib/scratch.js'
import { project } from './bundlers.js'

let browser
afterAll(async () => (await browser)?.close())

/** Opens a page. It is served `files` by their paths, and any other path from this install. */
export async function inPage(html, files) {
  const page = await (await (browser ??= chromium.launch(launchOptions()))).newPage()
  const served = { ...files, '/': `<!doctype html><iframe name="otherRealm"></iframe>${html}` }
  await page.route('**', (route) => {
    const { pathname } = new URL(route.request().url())
    const content = pathname in served ? { body: served[pathname] } : { path: join(project, pathname) }
    return route.fulfill({
      ...content,
      contentType: `text/${pathname === '/' ? 'html' : 'javascript'};charset=utf-8`,
    })
  })
  const printed = new Promise((resolve, reject) => {
    page.on('console', (message) => message.type() === 'log' && resolve(message.text()))
    page.on('pageerror', reject)
  })
  try {
    return (await Promise.all([printed, page.goto('http://localhost/')]))[0]
  } finally {
    await page.close()
  }
}

export const inBrowser = (code) =>
  inPage('<script type="module" src="/main.js"></script>', { '/main.js': code })

async function outputOf(program, args, env) {
  const options = { cwd: project, env: { ...process.env, ...env }, timeout: 240_000 }
  return (await promisify(execFile)(program, args, options)).stdout
}

const hermes = { linux: 'linux64-bin/hermes', darwin: 'osx-bin/hermes', win32: 'win64-bin/hermes.exe' }

/** Bare Hermes has one realm, and no console. It gets no polyfill. */
const hermesHost = 'var otherRealm = this, console = { log: print, warn: print, error: function () {} };\n'

export const inHermes = (code) =>
  inScratchFolder((scratch) => {
    writeFiles(scratch, { 'main.js': hermesHost + code })
    const program = join(project, 'node_modules/hermes-engine-cli', hermes[process.platform])
    return outputOf(program, ['-w', join(scratch, 'main.js')])
  })

export const inJest = (flags, nodeFlags = []) =>
  outputOf(process.execPath, [...nodeFlags, 'node_modules/jest/bin/jest.js', '--roots=jest', ...flags], {
    NODE_ENV: 'test',
    BABEL_ENV: 'test',
  })

/** Neither Bun nor Deno may call home, or leave anything behind. */
const inRuntime = (command, args, env) =>
  inScratchFolder((scratch) =>
    outputOf(join(project, 'node_modules/.bin', command), args, {
      BUN_RUNTIME_TRANSPILER_CACHE_PATH: '0',
      DO_NOT_TRACK: '1',
      DENO_DIR: scratch,
      DENO_NO_UPDATE_CHECK: '1',
      ...env,
    }),
  )

export const inBun = (file, env) => inRuntime('bun', ['--no-install', file], env)

export const inDeno = (file, env) =>
  inRuntime('deno', ['run', '--no-lock', '--cached-only', '--allow-env=NODE_ENV', file], env)

/** The worker gets no network, and none of Node's modules. */
const workerdConfig = `
  using Workerd = import "/workerd/workerd.capnp";
  const config :Workerd.Config = (services = [
    (name = "main", worker = (modules = [(name = "main", esModule = embed "main.js")], compatibilityDate = "2025-01-01")),
    (name = "internet", network = (allow = [])),
  ]);`

/** Calls the `test` handler of a bundled worker. */
export const inWorkerd = (code) =>
  inScratchFolder((scratch) => {
    writeFiles(scratch, { 'main.js': code, 'config.capnp': workerdConfig })
    return inRuntime('workerd', ['test', join(scratch, 'config.capnp')])
  })

export const inNode = (args, env) => outputOf(process.execPath, args, env)
