// In production a view's proxy has an empty target, and not a copy of the snapshot. It must answer the same.

import { vi } from 'vitest'
import './views.test.js'

vi.mock('../src/tracking/create-proxy.js', async (importOriginal) => {
  await import('react')
  vi.stubEnv('NODE_ENV', 'production')
  const { createProxy } = await importOriginal<typeof import('../src/tracking/create-proxy.js')>()
  vi.unstubAllEnvs()
  if (createProxy.name !== 'createProxy') throw new Error('This is the development build.')
  return { createProxy }
})
