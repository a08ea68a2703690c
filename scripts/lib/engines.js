import { existsSync, readdirSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { Failure } from './run.js'

/** @type {(...commands: string[]) => string[]} */
const onPath = (...commands) =>
  commands.flatMap((command) =>
    (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, command)),
  )

/**
 * Debian keeps WebKit's browser off PATH, in a folder that is named for the processor.
 * @returns {string[]}
 */
function miniBrowsers() {
  const folders = existsSync('/usr/lib') ? readdirSync('/usr/lib') : []
  return folders.map((folder) => join('/usr/lib', folder, 'webkit2gtk-4.1/MiniBrowser'))
}

/**
 * @param {string} name
 * @param {string[]} candidates
 * @returns {string}
 */
function find(name, candidates) {
  const file = candidates.find((candidate) => existsSync(candidate))
  if (file) return file
  throw new Failure(
    `${name} was not found. On Debian: apt-get install firefox-esr webkit2gtk-driver xvfb fonts-dejavu-core`,
  )
}

/**
 * Finds the programs that the tests in Firefox and WebKit need.
 * @returns {Record<'firefox' | 'webKitDriver' | 'miniBrowser' | 'xvfb', string>}
 */
export function findEngines() {
  return {
    firefox: find('Firefox', onPath('firefox-esr', 'firefox')),
    webKitDriver: find('WebKitWebDriver', onPath('WebKitWebDriver')),
    miniBrowser: find("WebKit's MiniBrowser", miniBrowsers()),
    xvfb: find('Xvfb', onPath('Xvfb')),
  }
}
