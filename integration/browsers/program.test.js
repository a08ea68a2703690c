import { describe, expect, test } from 'vitest'
import { expected, expectedSharing } from '../toolchains/expected.js'
import { engines, useBrowser } from './support/browsers.js'
import { bundle, servePage } from './support/site.js'

describe.each(engines)('%s', (engine) => {
  const browser = useBrowser(engine)

  async function outputOf(program, options) {
    const tab = await browser.open(await servePage(await bundle(`../toolchains/program/${program}`, options)))
    const read = () => tab.evaluate(() => [...window.uncaught, ...window.printed])
    await expect.poll(read).not.toEqual([])
    expect(await tab.evaluate(() => window.uncaught)).toEqual([])
    return JSON.parse((await read())[0])
  }

  test('runs the program in development', async () => {
    expect(await outputOf('main.js')).toEqual(expected.development)
  })

  test('runs the program in production', async () => {
    expect(await outputOf('main.js', { minify: true })).toEqual(expected.production)
  })

  test('lets two stores meet through Yjs', async () => {
    expect(await outputOf('sharing.js', { minify: true })).toEqual(expectedSharing)
  })

  test('sends a request for any other name to the proxy', async () => {
    const url = await servePage('')
    const underAnotherName = url.replace('127.0.0.1', 'localhost')
    const tab = await browser.open(url)
    await tab.evaluate((url) => fetch(url, { mode: 'no-cors' }).then(() => {}), underAnotherName)
    expect(browser.refused).toContain(underAnotherName)
  })
})
