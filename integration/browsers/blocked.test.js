/* global app -- pages/persist.js puts it on `window`. */
import { describe, expect, test } from 'vitest'
import { useBrowser } from './support/browsers.js'
import { visit } from './support/demo.js'
import { bundle, serveDemo, servePage } from './support/site.js'

const code = await bundle('pages/persist.js', { minify: true })

async function expectStorageError(browser, storage, headers) {
  const tab = await browser.open(`${await servePage(code, headers)}?key=app&storage=${storage}`)
  expect(await tab.evaluate(() => window.uncaught)).toEqual([])
  const outcome = await tab.evaluate(async () => {
    await app.saved.ready
    app.state.todos.push({ id: 'a' })
    const flush = await app.saved.flush().then(
      () => 'saved',
      (error) => error.kind,
    )
    const { state, saved, errors } = app
    return {
      flush,
      status: saved.status,
      heard: errors[0],
      count: state.todos.length,
      uncaught: window.uncaught,
    }
  })
  expect(outcome).toEqual({ flush: 'storage', status: 'error', heard: 'storage', count: 1, uncaught: [] })
}

const both = ['localStorage', 'IndexedDB']

describe.each([
  ['Firefox', 'cookies blocked', { 'network.cookie.cookieBehavior': 2 }, both],
  ['Firefox', 'localStorage turned off', { 'dom.storage.enabled': false }, ['localStorage']],
  ['WebKit', 'localStorage turned off', ['--enable-html5-local-storage=false'], ['localStorage']],
])('%s with %s', (engine, _, settings, denied) => {
  const browser = useBrowser(engine, settings)

  test.each(denied)('reports that %s is denied, and the store works', (storage) =>
    expectStorageError(browser, storage),
  )

  test.each(both)('reports that %s is denied to a sandboxed page', (storage) =>
    expectStorageError(browser, storage, { 'content-security-policy': 'sandbox allow-scripts' }),
  )

  test('shows the demo, which says that nothing is saved', async () => {
    const demo = await visit(browser, await serveDemo())
    await demo.add('React', 'Not kept')
    await demo.expectTodo('Not kept', { checked: false })
    await demo.expectText('alert', 'not being saved')
    await demo.expectNoError()
  })
})
