import { resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { defaultLimits } from './limits.js'
import { readProxies } from './proxies.js'

/**
 * @typedef {object} Settings
 * @property {string} host
 * @property {number | undefined} port
 * @property {string[]} origins Those of the pages that may connect, besides the server's own.
 * @property {import('node:net').BlockList} proxies Those whose word is taken for a client's address.
 * @property {string} folder Where rooms are kept.
 * @property {string | undefined} redisUrl
 * @property {import('./limits.js').Limits} limits
 */

/**
 * @param {string} text
 * @param {string[]} protocols
 */
const isUrl = (text, protocols) => URL.canParse(text) && protocols.includes(new URL(text).protocol)

const listIn = (text = '') => text.match(/[^\s,]+/g) ?? []

/**
 * Throws an error that names the setting and its remedy.
 * @param {NodeJS.ProcessEnv} env
 * @returns {Settings}
 */
export function readSettings(env = process.env) {
  const { LISTEN_HOST, PORT, ORIGINS, TRUSTED_PROXIES, ROOMS_DIR, REDIS_URL } = env
  if (PORT && !(/^\d+$/.test(PORT) && Number(PORT) <= 65535))
    throw new Error(`PORT is "${PORT}". Set it to a number up to 65535, or unset it.`)

  const origins = listIn(ORIGINS)
  const badOrigin = origins.find((origin) => !isUrl(origin, ['http:', 'https:']))
  if (badOrigin)
    throw new Error(`ORIGINS has "${badOrigin}". List addresses such as https://example.com, or unset it.`)

  // The value is not quoted, since it may hold a password.
  if (REDIS_URL && !isUrl(REDIS_URL, ['redis:', 'rediss:']))
    throw new Error('REDIS_URL is not an address such as redis://localhost:6379. Correct it, or unset it.')

  return {
    host: LISTEN_HOST || 'localhost',
    port: PORT ? Number(PORT) : undefined,
    origins: origins.map((origin) => new URL(origin).origin),
    proxies: readProxies(listIn(TRUSTED_PROXIES)),
    folder: resolve(ROOMS_DIR || fileURLToPath(new URL('../.rooms', import.meta.url))),
    redisUrl: REDIS_URL || undefined,
    limits: defaultLimits,
  }
}
