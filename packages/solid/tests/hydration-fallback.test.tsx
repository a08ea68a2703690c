import { hydrateStore, proxy } from '@frond/core'
import { useStore } from '@frond/solid'
import { createRoot } from 'solid-js'
import { observe } from 'solid-version'
import { expect, it, onTestFinished, vi } from 'vitest'
import { actAndWait } from '../../core/conformance/index.js'

vi.mock('solid-js', async (importOriginal) => ({ ...(await importOriginal()), sharedConfig: undefined }))

it('follows the live state in a version of Solid that does not say when it hydrates', async () => {
  const store = hydrateStore(proxy({ name: '' }), { name: 'Ada' })
  store.name = 'Grace'
  const names = []
  await actAndWait(() =>
    createRoot((dispose) => {
      onTestFinished(dispose)
      const app = useStore(store)
      observe(
        () => app.name,
        (name) => names.push(name),
      )
    }),
  )
  await actAndWait(() => void (store.name = 'Mary'))
  expect(names).toEqual(['Grace', 'Mary'])
})
