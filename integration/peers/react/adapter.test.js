// The adapter's tests as one file, since starting jsdom for each would take several times as long as they do.
import { describe, inject } from 'vitest'

const files = import.meta.glob([
  '../../../packages/react/tests/*.test.tsx',
  // These need a compiler, a mock or no DOM, or do not depend on React's version.
  '!**/{compiler,console,production-views,random,server,waking,watcher}.test.tsx',
])

for (const [path, load] of Object.entries(files)) {
  const name = path.split('/').pop()
  // A production build keeps no record for `why` to read.
  describe.skipIf(name === 'why.test.tsx' && inject('build') === 'production')(name, () => load())
}
