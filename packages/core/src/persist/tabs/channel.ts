// How tabs hear of each other's saves. A browser may lack or deny either way, and saving goes on.

import { listen, unref } from '../storage/runtime.js'
import { EDIT_INFIX } from '../storage/keys.js'

function openChannel(key: string): BroadcastChannel | undefined {
  try {
    // Deno's channel would keep the process alive.
    if ('Deno' in globalThis && !('unref' in BroadcastChannel.prototype)) return undefined
    const channel = new BroadcastChannel(`frond:${key}`)
    unref(channel)
    return channel
  } catch {
    // There is none, or it is denied, as in Firefox with cookies blocked.
    return undefined
  }
}

export interface Tabs {
  /** Tells the other tabs that there is a new save, or a `clear()` with this time. */
  announce(clearTime?: number): void
  close(): void
}

/** Calls `onNews` when another tab may have saved this key. */
export function joinTabs(key: string, onNews: (clearTime?: unknown) => void): Tabs {
  let channel = openChannel(key)
  const stops = [
    listen<MessageEvent>(channel, 'message', (event) => onNews(event.data)),
    // A message can overtake the write to localStorage, and this event cannot. A wrapper may prefix the key.
    listen<StorageEvent>(globalThis.window, 'storage', (event) => {
      // An edit's key comes just before the text that has it, which needs no repair.
      if (event.key?.includes(key + EDIT_INFIX)) setTimeout(() => onNews(), 100)
      else if ((event.key ?? key).includes(key)) onNews()
    }),
  ]
  return {
    announce: (clearTime) => channel?.postMessage(clearTime),
    close() {
      for (const stop of stops) stop()
      channel?.close()
      channel = undefined
    },
  }
}
