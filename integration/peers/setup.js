import { expect, inject } from 'vitest'

const framework = inject('framework')

// A slip in module resolution would otherwise test the root's version again.
const { default: manifest } = await import(`${framework}/package.json`, { with: { type: 'json' } })
expect(manifest.version).toBe(inject('version'))

if (framework === 'react') {
  globalThis.IS_REACT_ACT_ENVIRONMENT = true
  // Before 18.3, `act` had another name.
  const { default: React } = await import('react')
  React.act ??= React.unstable_act
}
