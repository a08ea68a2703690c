/* global findAll -- pages/roles.js puts it on `window`. */
// The demo's page, as a visitor uses it: by roles and labels.
import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect } from 'vitest'
import { bundle, recordOutput } from './site.js'

export const frameworks = ['React', 'Vue', 'Svelte', 'Solid']

const addFinder = new Function(await bundle('pages/roles.js', { minify: true }))

const inPane = (name, role, options) => [
  ['region', { name }],
  [role, options],
]

export async function visit(browser, url) {
  const tab = await browser.open(url)
  const read = (steps, property) =>
    tab.evaluate((steps, property) => findAll(steps).map((element) => element[property]), steps, property)
  const expectOne = (steps) =>
    expect.poll(() => read(steps, 'tagName'), { message: JSON.stringify(steps) }).toHaveLength(1)

  async function control(steps) {
    await expectOne(steps)
    return tab.element((steps) => findAll(steps)[0], steps)
  }

  async function prepare() {
    await tab.evaluate(recordOutput)
    await tab.evaluate(addFinder)
  }

  await prepare()
  return {
    reload: () => tab.reload().then(prepare),
    press: async (name) => (await control([['button', { name }]])).click(),
    add: async (pane, title) => (await control(inPane(pane, 'textbox', { name: 'New todo' }))).submit(title),
    tick: async (pane, name) => (await control(inPane(pane, 'checkbox', { name }))).click(),
    valueOf: async (name) => (await read([['textbox', { name }]], 'value'))[0],

    async expectTodo(name, { checked }) {
      for (const pane of frameworks) await expectOne(inPane(pane, 'checkbox', { name, checked }))
    },
    expectText: (role, text) =>
      expect.poll(() => read([[role]], 'textContent')).toContainEqual(expect.stringContaining(text)),
    expectNoError: async () => expect(await tab.evaluate(() => window.uncaught)).toEqual([]),

    /** Leaves a picture in test-results, for a person to look at. */
    async photograph(name) {
      const folder = join(import.meta.dirname, '../test-results')
      mkdirSync(folder, { recursive: true })
      writeFileSync(join(folder, `${name}.png`), await tab.screenshot())
    },
  }
}
