import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { canRunBrowserTests, findBrowser } from '../lib/browser.js'

const executables = vi.hoisted(() => new Set())

vi.mock('@playwright/test', () => ({ chromium: { executablePath: () => '/cache/chrome' } }))
vi.mock('node:fs', async (original) => ({
  ...(await original()),
  accessSync() {},
  statSync: (file) => ({ isFile: () => executables.has(file.replaceAll('\\', '/')) }),
}))

beforeEach(() => {
  executables.clear()
  vi.stubEnv('PATH', '/bin').stubEnv('CHROME_PATH', undefined).stubEnv('CI', undefined)
})

afterEach(() => vi.unstubAllEnvs().restoreAllMocks())

test("CHROME_PATH comes before PATH, and PATH before Playwright's cache", () => {
  executables.add('/cache/chrome')
  expect(findBrowser()).toBe('/cache/chrome')
  executables.add('/bin/google-chrome')
  expect(findBrowser()).toMatch(/google-chrome$/)
  executables.add('/chosen')
  vi.stubEnv('CHROME_PATH', '/chosen')
  expect(findBrowser()).toBe('/chosen')
})

test('a wrong CHROME_PATH is an error, even with another browser at hand', () => {
  executables.add('/bin/chromium')
  vi.stubEnv('CHROME_PATH', '/typo')
  expect(findBrowser).toThrow('CHROME_PATH is "/typo"')
})

test('with no browser, the tests are skipped with advice', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  expect(canRunBrowserTests()).toBe(false)
  expect(warn).toHaveBeenCalledWith(expect.stringMatching(/SKIPPED.*CHROME_PATH/s))
})

test('with no browser under CI=true, the tests fail', () => {
  vi.stubEnv('CI', 'true')
  expect(canRunBrowserTests).toThrow('CI=true')
})
