import { listen } from './runtime.js'

export type PageState = 'visible' | 'hidden' | 'closing'

/**
 * Tells of each change, and of whether the page has just come back from the back/forward cache or from being
 * frozen, which it may do while hidden. Returns the function that stops watching.
 */
export function watchPage(onChange: (state: PageState, hasResumed: boolean) => void): () => void {
  const { window, document } = globalThis as Partial<typeof globalThis>
  let isClosing = false
  const report = (hasResumed: boolean): void =>
    onChange(isClosing ? 'closing' : (document?.visibilityState ?? 'visible'), hasResumed && !isClosing)
  const stops = [
    listen(document, 'visibilitychange', () => report(false)),
    listen(document, 'resume', () => report(true)),
    // On a busy machine, Chromium can close a tab without what `pagehide` writes. The user may yet choose to stay.
    listen(window, 'beforeunload', () => onChange('hidden', false)),
    listen(window, 'pagehide', () => {
      isClosing = true
      report(false)
    }),
    listen(window, 'pageshow', () => {
      isClosing = false
      report(true)
    }),
  ]
  return () => stops.forEach((stop) => stop())
}
