import { once } from 'node:events'
import { createServer } from 'node:net'
import { launchOptions } from './browser.js'

/** @typedef {import('@playwright/test').PlaywrightTestConfig} Config */

/** @returns {Promise<string>} */
export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1')
  await once(server, 'listening')
  const { port } = /** @type {import('node:net').AddressInfo} */ (server.address())
  await once(server.close(), 'close')
  return String(port)
}

/**
 * The Playwright configuration that all workspaces share, merged with one workspace's own.
 * `serve` is a Vite command that serves the pages, such as `vite preview`; it is given a free port.
 * @param {Config & { serve: string }} own
 * @returns {Promise<Config>}
 */
export async function browserTestConfig({ serve, use, ...own }) {
  // Each worker loads the configuration again, and inherits the port through its environment.
  const port = (process.env.FROND_TEST_PORT ??= await freePort())
  return {
    testDir: 'tests',
    testMatch: '**/*.spec.ts',
    forbidOnly: Boolean(process.env.CI),
    workers: 1,
    reporter: 'list',
    // Only a hung test should reach these, however busy the machine is.
    timeout: 90_000,
    expect: { timeout: 15_000 },
    webServer: {
      command: `${serve} --host 127.0.0.1 --port ${port} --strictPort`,
      port: Number(port),
      timeout: 180_000,
    },
    use: { baseURL: `http://127.0.0.1:${port}`, launchOptions: launchOptions(), ...use },
    ...own,
  }
}
