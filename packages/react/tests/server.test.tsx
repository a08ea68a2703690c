// @vitest-environment node
import { PassThrough } from 'node:stream'
import { text } from 'node:stream/consumers'
import { renderToPipeableStream, renderToString } from 'react-dom/server'
import { expect, it } from 'vitest'
import { deferred, subscriptions } from './support/index.js'
import { createStore, ProfilePage } from './support/profile-page.js'

function respond(store: object) {
  const response = new PassThrough()
  const { pipe } = renderToPipeableStream(<ProfilePage store={store} />, { onAllReady: () => pipe(response) })
  return text(response)
}

it('renders with no browser, and subscribes to nothing', () => {
  const store = createStore('Ada', 'counts')
  expect(globalThis.window).toBeUndefined()
  expect(renderToString(<ProfilePage store={store} />)).toContain('<h1>Ada A 0 fulfilled posts</h1>')
  expect(subscriptions(store)).toBe(0)
})

it('streams two requests at once, each from its own store', async () => {
  const [slow, fast] = [deferred(), deferred()]
  const stores = [createStore('Ada', slow.promise), createStore('Bo', fast.promise)]
  const [first, second] = stores.map(respond)
  setTimeout(fast.resolve, 0, 'paints')
  expect(await second).toMatch(/<h1>Bo B.*<p>Bo paints<\/p>/)
  slow.resolve('counts')
  expect(await first).toMatch(/<h1>Ada A.*<p>Ada counts<\/p>/)
  expect(stores.map(subscriptions)).toEqual([0, 0])
})
