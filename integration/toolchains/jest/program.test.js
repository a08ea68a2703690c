// Passes on what the program prints. The suite that started Jest compares it.
import { runInNewContext } from 'node:vm'

globalThis.otherRealm = runInNewContext('globalThis')

test('the program runs to its end', async () => {
  // React's test renderer says there that it is deprecated.
  console.error = () => {}
  const printed = new Promise((resolve) => (console.log = resolve))
  await import('../program/main.js')
  process.stdout.write(await printed)
}, 120_000)
