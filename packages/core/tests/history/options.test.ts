import { createHistory, proxy, restore, stage } from '@frond/core'
import { expect, onTestFinished, test, vi } from 'vitest'

test.each([
  ['limit', (store) => createHistory(store, { limits: 5 } as object)],
  ['key', (store) => restore(store, {}, { keys: 'id' } as object)],
  ['origin', (store) => stage(store, () => {}, { orign: 'me' } as object)],
])('a misspelt %s gets a warning that names the option', (name, call) => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  onTestFinished(() => warn.mockRestore())
  call(proxy({}))
  expect(warn.mock.calls).toEqual([[expect.stringContaining(`The nearest one is '${name}'`)]])
})
