import { observe } from '../change/observe.js'
import type { Weak } from '../data/builtins.js'
import type { Node } from '../node/node.js'

/**
 * Calls `follow` at the end of each change set that writes below `node`, before any effect runs. The follower is held
 * weakly, so a form that is dropped without `dispose`, as React drops an unfinished render, is collected.
 */
export function followWeakly(node: Node, follower: Weak<{ follow(): void }>): () => void {
  const notify = (): void => {
    const target = follower.deref()
    if (target) target.follow()
    else stop()
  }
  const stop = observe(node, { role: 'recorder', isActive: true, isQuiet: true, notify })
  return stop
}
