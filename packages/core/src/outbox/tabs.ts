// Tabs with one stored queue all show it, and any of them may send its head. A Web Lock keeps that to one at a time.

import { isServer, unref } from '../persist/storage/runtime.js'
import type { Rekeys } from './ending.js'
import type { Outcome, Progress } from './types.js'

export type Message =
  | { readonly type: 'added'; readonly text: string }
  | { readonly type: 'progress'; readonly key: string; readonly progress: Progress }
  | {
      readonly type: 'ended'
      readonly key: string
      readonly outcome: Outcome
      /** For a tab whose own `confirm` lacks the reply. */
      readonly rekeys: Rekeys
    }

export interface Tabs {
  post(message: Message): void
  /** Runs `send` while no other tab sends. If one does, it waits for that one instead, and gives `false`. */
  inTurn(send: () => Promise<void>): Promise<boolean>
  close(): void
}

/** A reply or an error may be something that only its own tab can hold, such as a `Response`. */
function withoutObjects(message: Message): Message {
  if (message.type === 'added') return message
  const plain = (error: unknown): Error => new Error((error as Error | undefined)?.message ?? String(error))
  if (message.type === 'progress')
    return { ...message, progress: { ...message.progress, error: plain(message.progress.error) } }
  const { outcome } = message
  return { ...message, outcome: 'error' in outcome ? { error: plain(outcome.error) } : { reply: undefined } }
}

/**
 * There are no tabs to join where the browser lacks or denies Web Locks or channels. A server has both, but its
 * outboxes are different people's.
 */
export function joinTabs(key: string, onMessage: (message: Message) => void): Tabs | undefined {
  const name = `frond:outbox:${key}`
  const locks = globalThis.navigator?.locks
  if (!locks || isServer()) return undefined
  let channel: BroadcastChannel
  try {
    channel = new BroadcastChannel(name)
  } catch {
    return undefined
  }
  unref(channel)
  channel.onmessage = (event: MessageEvent<Message>) => onMessage(event.data)
  let isOpen = true

  return {
    post(message) {
      if (!isOpen) return
      try {
        channel.postMessage(message)
      } catch {
        channel.postMessage(withoutObjects(message))
      }
    },
    async inTurn(send) {
      const hadTurn = await locks
        .request(name, { ifAvailable: true }, (lock) => lock !== null && send().then(() => true))
        // The lock is denied, as it is in a sandboxed frame. `send` itself never rejects.
        .catch(() => send().then(() => true))
      if (!hadTurn) await locks.request(name, () => {})
      return hadTurn
    },
    close() {
      isOpen = false
      channel.close()
    },
  }
}
