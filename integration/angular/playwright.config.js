// Serves the two builds of the install that scripts/check-angular.js names.
import { join } from 'node:path'
import { browserTestConfig, freePort } from '../../scripts/lib/playwright.js'

const { webServer, ...shared } = await browserTestConfig({ serve: '' })
const ports = { zoneless: webServer.port, zones: Number((process.env.FROND_ZONES_PORT ??= await freePort())) }

export default {
  ...shared,
  projects: Object.entries(ports).map(([name, port]) => ({
    name,
    use: { baseURL: `http://127.0.0.1:${port}` },
  })),
  webServer: Object.entries(ports).map(([name, port]) => ({
    ...webServer,
    command: 'node server/server.mjs',
    cwd: join(process.env.FROND_ANGULAR, 'dist', name),
    // A newer Angular answers only for the hosts that it has been given.
    env: { PORT: String(port), NG_ALLOWED_HOSTS: '127.0.0.1' },
    port,
  })),
}
