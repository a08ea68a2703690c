import { Signal } from '@preact/signals-core'
import { hooks } from '../node/hooks.js'
import type { Node } from '../node/node.js'
import { requireStack } from '../signals/stack.js'
import { current } from './change-set.js'

/** Nobody reads this. Like any signal, it refuses a write once effects have woken one another for 100 rounds. */
const canary = /* @__PURE__ */ new Signal(0)
let writes = 0

/**
 * Refuses a write that could not be finished, in a loop of effects or at the end of the stack, before it has changed
 * anything. A rollback and a history's record complete writes that were let through, so they are never refused.
 */
export function beginWrite(node: Node, key: unknown): void {
  hooks.onDebugWrite?.(node, key)
  if (current.notices === undefined || current.isRecording) return
  requireStack(1)
  canary.value = ++writes
}
