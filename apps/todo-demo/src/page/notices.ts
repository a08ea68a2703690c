import { effect } from '@frond/core'
import type { Persistence } from '@frond/core/persist'
import { state } from '../store/state.js'
import { download, element, onClick } from './dom.js'

export function showNotices(): void {
  onClick('#notice-dismiss', () => (state.notice = null))
  effect(() => {
    element('#notice').dataset.tone = state.notice?.tone ?? 'none'
    element('#notice-text').textContent = state.notice?.text ?? ''
  })
}

export function showStorageErrors(storage: Persistence): void {
  onClick('#storage-download', () => download(new File([storage.error?.text ?? ''], 'unreadable-todos.txt')))
  onClick('#storage-clear', storage.clear)
  effect(() => {
    const { error } = storage
    element('#storage-error').hidden = !error
    element('#storage-cause').textContent = error ? `Cause: ${error.reason}` : ''
    // After any other fault the stored todos are sound, and deleting them would not help.
    element('#storage-remedies').hidden = error?.kind !== 'unreadable'
    element('#storage-heading').textContent =
      error?.kind === 'unreadable'
        ? 'Your saved todos could not be read, so changes are not being saved.'
        : 'Your changes are not being saved. Export keeps a copy.'
  })
}
