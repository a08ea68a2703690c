import { version } from 'react'
import { afterEach, beforeEach, expect, inject, vi } from 'vitest'

// A slip in module resolution would otherwise test one version of React twice.
expect(version.split('.')[0]).toBe(inject('reactMajor'))

Object.assign(globalThis, { IS_REACT_ACT_ENVIRONMENT: true })

// As in a browser. Without it, React's development build leaves out its profiler, which reads through props.
console.timeStamp ??= () => {}

/** React reports misuse only on the console. A test that expects an error there empties this. */
export const consoleErrors: unknown[] = []

beforeEach(
  () => void vi.spyOn(console, 'error').mockImplementation((...message) => consoleErrors.push(message)),
)

afterEach(async () => {
  if (typeof document !== 'undefined') (await import('@testing-library/react')).cleanup()
  vi.restoreAllMocks()
  expect(consoleErrors.splice(0)).toEqual([])
})
