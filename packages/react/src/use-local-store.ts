import { proxy } from '@frond/core'
import { useState } from 'react'

/**
 * A store that lives as long as the component. It subscribes to nothing: read it with `useSnapshot`. As with
 * `useState`, `init` is a value or a function that makes one, and only the first render's counts.
 *
 * @example
 * const form = useLocalStore(() => ({ name: '' }))
 * const { name } = useSnapshot(form)
 */
export function useLocalStore<T extends object>(init: T | (() => T)): T {
  return useState(() => proxy(typeof init === 'function' ? init() : init))[0]
}
