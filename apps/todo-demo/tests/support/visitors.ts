import { test as base, type BrowserContext } from '@playwright/test'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { leaveAll } from './clients.js'
import { Demo, expect, starters } from './demo.js'
import { startServer, stopAll } from './processes.js'

export class Visitor extends Demo {
  people = () => this.page.locator('#room-people li')
  problem = () => this.page.locator('#room-error')
  offlineSwitch = () => this.page.getByRole('switch', { name: 'Work offline' })
  expectStatus = (status: string) => expect(this.page.locator('#room-status')).toHaveText(status)
  room = () => new URL(this.page.url()).searchParams.get('room')!

  async share() {
    await this.button('Share').click()
    await this.expectStatus('Connected')
    return this.page.getByLabel("The room's link").inputValue()
  }

  async enter(link: string) {
    await this.open(link)
    await this.expectStatus('Connected')
  }

  async setOffline(offline: boolean) {
    await this.offlineSwitch().setChecked(offline)
    await this.expectStatus(offline ? 'Offline' : 'Connected')
  }
}

/** Each test has a server of its own. Each visitor has a browser context, so they share no storage. */
export const test = base.extend<{ server: any; visit: () => Promise<Visitor> }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  async server({}, use) {
    const folder = mkdtempSync(join(tmpdir(), 'frond-rooms-'))
    await use({ ...(await startServer({ ROOMS_DIR: folder })), folder })
    leaveAll()
    await stopAll()
    rmSync(folder, { recursive: true })
  },
  async visit({ browser, server }, use) {
    const contexts: BrowserContext[] = []
    const faults: string[] = []
    await use(async () => {
      const context = await browser.newContext({ baseURL: server.url })
      contexts.push(context)
      context.on('weberror', (error) => faults.push(String(error.error().stack)))
      context.on('console', (message) => {
        // The browser itself logs a socket or a request that fails.
        const isFault =
          /error|warning/.test(message.type()) && !/^WebSocket|^Failed to load/.test(message.text())
        if (isFault) faults.push(message.text())
      })
      return new Visitor(await context.newPage())
    })
    for (const context of contexts) await context.close()
    expect(faults).toEqual([])
  },
})

export async function meet(visit: () => Promise<Visitor>) {
  const [ann, bob] = [await visit(), await visit()]
  await ann.open()
  await bob.enter(await ann.share())
  await bob.expectTitles(starters)
  return [ann, bob]
}
