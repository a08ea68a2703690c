import { proxy, snapshot, subscribe } from '@frond/core'
import { errorOf } from './helpers.js'

export function mistakes() {
  const warnings = []
  const { warn } = console
  console.warn = (text) => warnings.push(text)
  subscribe(proxy({}), () => {}, { synk: true })
  console.warn = warn
  const { name, message } = errorOf(() => snapshot(1))
  return { warnings, error: `${name}: ${message}` }
}
