// Who is making a write: the action, and the place in the app's code.

import { current, type Context } from '../change/change-set.js'
import { observe } from '../change/observe.js'
import type { Node } from '../node/node.js'
import type { Change } from '../types.js'

/** V8 and Safari keep only this many frames. Frond's own would fill V8's usual ten. */
const FRAMES = 100

const engine = Error as { stackTraceLimit?: number | undefined }

/** The frames of the stack that say where they are. */
function takeFrames(): string[] {
  const { stackTraceLimit } = engine
  if (stackTraceLimit !== undefined) engine.stackTraceLimit = FRAMES
  const { stack } = new Error()
  if (stackTraceLimit !== undefined) engine.stackTraceLimit = stackTraceLimit
  return String(stack)
    .split('\n')
    .filter((line) => /:\d+/.test(line))
}

/** The stack from the app's own code on. Where that cannot be told from Frond's, as in one bundle, it is whole. */
export function takeStack(): string {
  const frames = takeFrames()
  // A linked or copied package is not in node_modules. The first frame is in this file.
  const ownFolder = frames[0]?.match(/([^\s(@]+)devtools[/\\]writer\./)?.[1]
  const isLibrary = (frame: string): boolean =>
    /node_modules|[ (]node:/.test(frame) || (ownFolder !== undefined && frame.includes(ownFolder))
  const first = frames.findIndex((frame) => !isLibrary(frame))
  return frames.slice(Math.max(first, 0)).join('\n')
}

/** The running action's name or else `fallback`, with what kind of write it is, as in `like (revert)`. */
export function nameOf({ action, caller, detail }: Context, fallback?: string): string | undefined {
  const name = action || caller || fallback
  return name && detail ? `${name} (${detail})` : name || detail
}

export interface Written {
  readonly changes: readonly Change[]
  readonly context: Context
  readonly stack: string | undefined
}

/** As a sync subscriber, and also told who made each write. Returns the stop function. */
export function observeWriters(
  node: Node,
  findStack: (() => string) | undefined,
  listener: (writes: Written[]) => void,
): () => void {
  type Mark = Omit<Written, 'changes'>
  return observe(node, {
    role: 'listener',
    isActive: true,
    // It is read at each write, while the writer is still on the stack.
    get mark(): Mark {
      return { context: current.context, stack: findStack?.() }
    },
    notify: (notices) => listener(notices.map(({ changes, mark }) => ({ changes, ...(mark as Mark) }))),
  })
}
