// Who is making a write: the action, and the place in the app's code.

import { observe } from '../change/observe.js'
import type { Context } from '../change/observers.js'
import type { Node } from '../node/node.js'
import type { Change } from '../types.js'

/** V8 and Safari keep only this many frames. Frond's own would fill V8's usual ten. */
const FRAMES = 100

const engine = Error as { stackTraceLimit?: number | undefined }

/** Gives a stack's text. Making that is dearer than taking the stack, and most are never shown. */
export type Stack = () => string

export function takeStack(): Stack {
  const { stackTraceLimit } = engine
  if (stackTraceLimit !== undefined) engine.stackTraceLimit = FRAMES
  const error = new Error()
  if (stackTraceLimit !== undefined) engine.stackTraceLimit = stackTraceLimit
  return () => fromTheApp(error.stack ?? '')
}

/** A stack from the app's own code on. Where that cannot be told from Frond's, as in one bundle, it is whole. */
function fromTheApp(stack: string): string {
  const frames = stack.split('\n').filter((line) => /:\d+/.test(line))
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
  readonly stack: Stack | undefined
}

/** As a sync subscriber, and also told who made each write. Returns the stop function. */
export function observeWriters(
  node: Node,
  findStack: (() => Stack) | undefined,
  listener: (writes: Written[]) => void,
): () => void {
  return observe(node, {
    role: 'listener',
    isActive: true,
    // It is read at each write, while the writer is still on the stack.
    get mark() {
      return findStack?.()
    },
    notify: (notices) =>
      listener(
        notices.map(({ changes, context, mark }) => ({ changes, context, stack: mark as Stack | undefined })),
      ),
  })
}
