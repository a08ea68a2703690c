/* global app -- pages/persist.js puts it on `window`. */
import { describe, expect, test } from 'vitest'
import { engines, useBrowser } from './support/browsers.js'
import { bundle, servePage } from './support/site.js'

const code = await bundle('pages/persist.js', { minify: true })

/** So long that only a flush, or the end of the page, saves anything. */
const NEVER = 1_000_000

const ready = (tab) => tab.evaluate(() => app.saved.ready)
const add = (tab, id) => tab.evaluate((id) => void app.state.todos.push({ id }), id)

function expectState(tab, expected) {
  const read = () => ({
    ...app.state,
    todos: app.state.todos.map(({ id }) => id).sort(),
    faults: [...app.errors, ...window.uncaught],
  })
  return expect
    .poll(() => tab.evaluate(read))
    .toEqual({ name: '', theme: '', todos: [], faults: [], ...expected })
}

describe.each(engines)('%s', (engine) => {
  const browser = useBrowser(engine)

  describe.each(['localStorage', 'IndexedDB'])('with %s', (storage) => {
    /** Gives the function that opens another tab on the same, new store. */
    async function createSite(throttle) {
      const url = `${await servePage(code)}?${new URLSearchParams({ key: crypto.randomUUID(), storage, throttle })}`
      return async () => {
        const tab = await browser.open(url)
        await ready(tab)
        return tab
      }
    }

    test('two tabs follow each other', async () => {
      const openTab = await createSite(10)
      const [one, other] = [await openTab(), await openTab()]
      await add(one, 'a')
      await expectState(other, { todos: ['a'] })
      await other.evaluate(() => void (app.state.todos = [{ id: 'b' }]))
      await expectState(one, { todos: ['b'] })
    })

    test('two tabs merge what each edited before it heard of the other', async () => {
      const openTab = await createSite(NEVER)
      const tabs = [await openTab(), await openTab()]
      await tabs[0].evaluate(() => void Object.assign(app.state, { name: 'Ada', todos: [{ id: 'a' }] }))
      await tabs[1].evaluate(() => void Object.assign(app.state, { theme: 'dark', todos: [{ id: 'b' }] }))
      for (const tab of tabs) await tab.evaluate(() => void app.saved.flush())
      for (const tab of tabs) await expectState(tab, { name: 'Ada', theme: 'dark', todos: ['a', 'b'] })
    })

    test('an open tab gets the edit of one that closes right after it', async () => {
      const openTab = await createSite(NEVER)
      const [staying, leaving] = [await openTab(), await openTab()]
      await add(leaving, 'a')
      await leaving.close()
      await expectState(staying, { todos: ['a'] })
    })

    test('the next visit gets the edits of two tabs that close right after them', async () => {
      const openTab = await createSite(NEVER)
      const [one, other] = [await openTab(), await openTab()]
      await add(one, 'a')
      await add(other, 'b')
      await one.close()
      await other.close()
      await expectState(await openTab(), { todos: ['a', 'b'] })
    })

    test('a lone tab keeps the edit before its reloading, and the one before its closing', async () => {
      const openTab = await createSite(NEVER)
      const tab = await openTab()
      await add(tab, 'a')
      await tab.reload()
      await expectState(tab, { todos: ['a'] })
      await add(tab, 'b')
      await tab.close()
      await expectState(await openTab(), { todos: ['a', 'b'] })
    })
  })
})
