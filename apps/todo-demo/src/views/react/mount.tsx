import { StrictMode } from 'react'
import { flushSync } from 'react-dom'
import { createRoot } from 'react-dom/client'
import { Pane } from './Pane.js'

export function mount(target: HTMLElement): void {
  // The one error boundary shows what it catches, so React need not log it too.
  const root = createRoot(target, { onCaughtError: () => {} })
  flushSync(() =>
    root.render(
      <StrictMode>
        <Pane />
      </StrictMode>,
    ),
  )
}
