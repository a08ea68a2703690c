import { tick } from '../node/clock.js'
import { isLinked } from '../node/node.js'
import { hasCells } from '../signals/cells.js'
import { batch, current } from './change-set.js'
import { beginWrite } from './begin-write.js'
import type { Write } from './writes.js'

/** Makes a write, inside a change set if anyone could react to it. `apply` is all that an unlinked node needs. */
export function perform<W extends Write>(write: W, apply: (write: W) => void, position?: number): void {
  if (current.isOpen || !(write.node.links || hasCells(write.node))) {
    if (current.isOpen) beginWrite(write.node, write.type === 'key' ? write.key : write.index)
    current.onWrite?.(write)
    tick()
    if (isLinked(write.node)) current.writeLinked!(write, position)
    else apply(write)
  } else {
    batch(() => perform(write, apply, position))
  }
}
