// The page that each example runs in.
import 'fake-indexeddb/auto'
import { setTimeout } from 'node:timers/promises'
import { afterEach, beforeEach, vi } from 'vitest'

vi.stubGlobal('fetch', () => Promise.reject(new Error('Examples have no network. Mark this one "no-run".')))

beforeEach(() => {
  document.body.innerHTML = '<div id="app"></div><div id="root"></div>'
})

// An example's listeners and renders come later, and their errors are its own.
afterEach(() => setTimeout())
