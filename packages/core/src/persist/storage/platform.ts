// What the browser offers around a storage. Each part may be missing, as on a server or in a worker.

import { EDIT_INFIX } from '../tabs/edit-log.js'

const nameFor = (key: string): string => `frond:${key}`

/** Stops a timer or a channel from keeping a Node process alive. */
export const unref = (handle: unknown): void => (handle as { unref?: () => void } | undefined)?.unref?.()

/** Returns the function that removes the listener. */
function listen<Type extends Event>(
  target: Partial<EventTarget> | undefined,
  type: string,
  listener: (event: Type) => void,
): () => void {
  target?.addEventListener?.(type, listener as EventListener)
  return () => target?.removeEventListener?.(type, listener as EventListener)
}

/** Waits until no other tab is saving this key, and gives the function that ends this tab's turn. */
export function takeTurn(key: string): Promise<(() => void) | undefined> | undefined {
  const locks = globalThis.navigator?.locks
  if (!locks) return undefined
  return new Promise((resolve) => {
    const hold = (): Promise<void> => new Promise((release) => resolve(release))
    // Where locks are denied, saving goes on as it does where there are none.
    locks.request(nameFor(key), hold).catch(() => resolve(undefined))
  })
}

export interface Tabs {
  /** Tells the other tabs that there is a new save, or a `clear()` with this time. */
  announce(clearTime?: number): void
  close(): void
}

/** Calls `onNews` when another tab may have saved this key. */
export function joinTabs(key: string, onNews: (clearTime?: unknown) => void): Tabs {
  const channel = typeof BroadcastChannel === 'function' ? new BroadcastChannel(nameFor(key)) : undefined
  const stops = [
    listen<MessageEvent>(channel, 'message', (event) => onNews(event.data)),
    // A message can overtake the write to localStorage, and this event cannot. A wrapper may prefix the key.
    listen<StorageEvent>(globalThis.window, 'storage', (event) => {
      // An edit's key comes just before the text that has it, which needs no repair.
      if (event.key?.includes(key + EDIT_INFIX)) setTimeout(() => onNews(), 100)
      else if ((event.key ?? key).includes(key)) onNews()
    }),
  ]
  unref(channel)
  return {
    announce: (clearTime) => channel?.postMessage(clearTime),
    close() {
      for (const stop of stops) stop()
      channel?.close()
    },
  }
}

export type PageState = 'visible' | 'hidden' | 'closing'

/** Returns the function that stops watching. */
export function watchPage(onChange: (state: PageState) => void): () => void {
  const { window, document } = globalThis as Partial<typeof globalThis>
  let isClosing = false
  const report = (): void => onChange(isClosing ? 'closing' : (document?.visibilityState ?? 'visible'))
  const stops = [
    listen(document, 'visibilitychange', report),
    // On a busy machine, Chromium can close a tab without what `pagehide` writes. The user may yet choose to stay.
    listen(window, 'beforeunload', () => onChange('hidden')),
    ...['pagehide', 'pageshow'].map((type) =>
      listen(window, type, () => {
        isClosing = type === 'pagehide'
        report()
      }),
    ),
  ]
  return () => stops.forEach((stop) => stop())
}
