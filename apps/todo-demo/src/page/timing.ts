import { effect } from '@frond/core'
import { lastCommand } from '../store/command.js'
import { element } from './dom.js'

const milliseconds = (time: number): string => `${time.toFixed(time < 10 ? 1 : 0)} ms`

/** A task queued from an animation frame runs once the browser has drawn that frame. */
function afterNextFrame(callback: () => void): void {
  requestAnimationFrame(() => {
    const { port1, port2 } = new MessageChannel()
    port1.onmessage = callback
    port2.postMessage(null)
  })
}

/** Times each command from its start: to the last change to any list's DOM, and to the frame that shows it. */
export function showTiming(): void {
  let updatedAt = 0
  const observer = new MutationObserver(() => (updatedAt = performance.now()))
  for (const body of document.querySelectorAll('.pane-body')) {
    observer.observe(body, { subtree: true, childList: true, characterData: true, attributes: true })
  }

  effect(() => {
    const command = lastCommand.value
    if (!command) return
    afterNextFrame(() => {
      if (command !== lastCommand.value || updatedAt < command.startedAt) return
      element('#timing-name').textContent = command.name
      element('#timing-dom').textContent = milliseconds(updatedAt - command.startedAt)
      element('#timing-frame').textContent = milliseconds(performance.now() - command.startedAt)
    })
  })
}
