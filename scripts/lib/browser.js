import { accessSync, constants, statSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { chromium } from '@playwright/test'
import { Failure } from './run.js'

const commands = [
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'chrome',
  'chrome.exe',
]

/** Chrome's installers for macOS and Windows do not put it on PATH. */
const applications = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
]

const advice = `Install Chrome or Chromium (on Debian: apt-get install chromium), or run
"npx playwright install chromium", or set CHROME_PATH to a browser's executable.`

/** Flags that keep the browser from calling anything but the page under test. */
const quietFlags = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  '--no-first-run',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1',
]

/**
 * @param {string} file
 * @returns {boolean}
 */
function isExecutable(file) {
  try {
    accessSync(file, constants.X_OK)
    return statSync(file).isFile()
  } catch {
    return false
  }
}

/**
 * Finds Chrome or Chromium: at CHROME_PATH, on PATH, in Playwright's cache, or where its installer puts it.
 * @returns {string | undefined}
 */
export function findBrowser() {
  const { CHROME_PATH, PATH = '' } = process.env
  if (CHROME_PATH) {
    if (isExecutable(CHROME_PATH)) return CHROME_PATH
    throw new Failure(
      `CHROME_PATH is "${CHROME_PATH}", which is not an executable file. Correct it or unset it.`,
    )
  }
  const onPath = commands.flatMap((command) => PATH.split(delimiter).map((folder) => join(folder, command)))
  return [...onPath, chromium.executablePath(), ...applications].find(isExecutable)
}

/**
 * Whether browser tests can run. Without a browser it warns, or fails under CI=true.
 * @returns {boolean}
 */
export function canRunBrowserTests() {
  if (findBrowser()) return true
  if (process.env.CI === 'true')
    throw new Failure(`No browser was found, and CI=true requires one.\n${advice}`)
  const rule = '!'.repeat(80)
  console.warn(`\n${rule}\nBROWSER TESTS SKIPPED: no browser was found.\n${advice}\n${rule}\n`)
  return false
}

/**
 * The options for Playwright's `chromium.launch`.
 * @returns {import('@playwright/test').LaunchOptions}
 */
export function launchOptions() {
  const executablePath = findBrowser()
  if (!executablePath) throw new Failure(`No browser was found.\n${advice}`)
  return { executablePath, args: quietFlags }
}
