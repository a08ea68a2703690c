import { once } from 'node:events'
import { cpSync } from 'node:fs'
import { createServer, request } from 'node:http'
import type { AddressInfo } from 'node:net'
import { join } from 'node:path'
import { newRoom } from './support/clients.js'
import { expect, starters } from './support/demo.js'
import { meet, test } from './support/visitors.js'

/** A reverse proxy on loopback. The server takes its pages for a stranger's, since ORIGINS does not name it. */
async function startProxy(target: string) {
  const proxy = createServer((incoming, outgoing) => {
    const options = { method: incoming.method, headers: { ...incoming.headers, host: new URL(target).host } }
    const forwarded = request(new URL(incoming.url!, target), options, (answer) =>
      answer.pipe(outgoing.writeHead(answer.statusCode!, answer.headers)),
    )
    incoming.pipe(forwarded.on('error', () => outgoing.destroy()))
  })
  await once(proxy.listen(0, '127.0.0.1').unref(), 'listening')
  return `http://127.0.0.1:${(proxy.address() as AddressInfo).port}/`
}

test('a wrong link says that there is no such room, makes none, and leads on', async ({ visit }) => {
  const link = `/?room=${newRoom()}`
  for (const visitor of [await visit(), await visit()]) {
    await visitor.open(link)
    await visitor.expectStatus('No such room')
    await expect(visitor.problem()).toContainText('Check the link')
    await expect(visitor.page.locator('#panes')).toBeHidden()
    await visitor.page.getByRole('link', { name: 'Open your own list' }).click()
    await visitor.expectTitles(starters)
  }
})

test('the link to a room that an earlier release stored still opens', async ({ visit, server }) => {
  const room = newRoom()
  cpSync(new URL('fixtures/room-v1.yjs', import.meta.url), join(server.folder, room, 'stored.yjs'))
  const [ann, bob] = [await visit(), await visit()]
  for (const each of [ann, bob]) await each.enter(`/?room=${room}`)
  await ann.pane('vue').grip(0).press('End')
  await bob.expectTitles(['Water', 'Repot the fern', 'Prune'])
  await expect(bob.problem()).toBeHidden()
})

test('a room that was shared empty exists', async ({ visit }) => {
  const [ann, bob] = [await visit(), await visit()]
  await ann.open()
  await ann.pane('vue').find('.toggle-all').check()
  await ann.pane('vue').find('.clear-completed').click()
  await bob.enter(await ann.share())
  await bob.pane('react').add('First')
  await ann.expectTitles(['First'])
})

test('a room that was shared with no connection opens once its owner has one', async ({ visit }) => {
  const [ann, bob] = [await visit(), await visit()]
  let isCut = true
  await ann.page.routeWebSocket(/rooms/, (socket) => (isCut ? socket.close() : socket.connectToServer()))
  await ann.open()
  await ann.button('Share').click()
  await expect(ann.page.locator('#room-unsent')).toBeVisible()
  await bob.open(ann.page.url())
  await bob.expectStatus('No such room')
  await ann.page.reload()
  await ann.expectTitles(starters)
  isCut = false
  await bob.expectStatus('Connected')
  await bob.expectTitles(starters)
})

test('a frozen server is noticed, and what was typed meanwhile arrives @slow', async ({ visit, server }) => {
  const [ann, bob] = await meet(visit)
  server.signal('SIGSTOP')
  await ann.pane('react').add('Meanwhile')
  await ann.expectStatus('Not connected')
  await expect(ann.problem()).toContainText('Your changes are kept here')
  await expect(ann.page.locator('#room-unsent')).toBeVisible()
  server.signal('SIGCONT')
  await ann.expectStatus('Connected')
  await expect(ann.problem()).toBeHidden()
  await bob.expectTitles([...starters, 'Meanwhile'])
})

test('a quiet room stays connected, while a page from a refused origin says why it is not @slow', async ({
  visit,
  server,
}) => {
  const [ann, bob] = [await visit(), await visit()]
  await ann.open()
  await ann.share()
  const statuses = await ann.page.locator('#room-status').evaluateHandle((status) => {
    const seen: unknown[] = []
    new MutationObserver(() => seen.push(status.textContent)).observe(status, { childList: true })
    return seen
  })

  await bob.open(await startProxy(server.url))
  await bob.button('Share').click()
  await bob.expectStatus('Not connected')
  await expect(bob.problem()).toContainText(/refuses pages from http:..127.0.0.1.*kept here.*ORIGINS/)
  expect(await statuses.jsonValue()).toEqual([])
})

test('offline stays on across the page’s links, and Leave warns of unsent changes', async ({ visit }) => {
  const [ann, bob] = await meet(visit)
  const link = bob.page.url()
  const leave = () => bob.page.getByRole('link', { name: 'Leave' }).click()
  await bob.setOffline(true)
  await bob.pane('solid').add('Unsent')
  for (const name of ['React', 'Vue', 'Svelte', 'Solid']) {
    for (const next of [name, 'Show all four']) {
      await bob.page.getByRole('link', { name: next, exact: true }).click()
      await bob.expectStatus('Offline')
    }
  }
  await leave()
  await expect(bob.page.getByRole('dialog')).toContainText('They are kept in this browser')
  await bob.button('Cancel').click()
  await bob.expectTitles([...starters, 'Unsent'])
  await leave()
  await bob.button('Leave').click()
  await bob.expectTitles(starters)
  await ann.expectTitles(starters)

  await bob.open(link)
  await bob.setOffline(false)
  await ann.expectTitles([...starters, 'Unsent'])
  await ann.pane('vue').tick(4)
  await bob.expectDone([starters[0], 'Unsent'])
  await leave()
  await bob.expectTitles(starters)
})
