// In production a view's proxy has a stand-in for its target, and not a copy of the snapshot. It must answer the same.

import { vi } from 'vitest'
import './views.test.js'

vi.mock('../src/development/index.js', async (importOriginal) => {
  await import('react')
  vi.stubEnv('NODE_ENV', 'production')
  const { development } = await importOriginal<typeof import('../src/development/index.js')>()
  vi.unstubAllEnvs()
  if (development) throw new Error('This is the development build.')
  return { development }
})
