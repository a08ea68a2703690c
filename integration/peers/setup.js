import { expect, inject } from 'vitest'

const peer = inject('peer')

// A slip in module resolution would otherwise test the root's version again.
const { default: manifest } = await import(`${peer}/package.json`, { with: { type: 'json' } })
expect(manifest.version).toBe(inject('version'))

if (peer === 'react') {
  globalThis.IS_REACT_ACT_ENVIRONMENT = true
  // Before 18.3, `act` had another name.
  const { default: React } = await import('react')
  React.act ??= React.unstable_act
}
