// Finds out what a function would write, and which objects it would create, and leaves the stores as they were.

import { current } from '../change/change-set.js'
import { withSavepoint } from '../change/rollback.js'
import { valueIn, type Write } from '../change/writes.js'
import { shallowCopy } from '../data/copy.js'
import { ABSENT, forEachEntry } from '../data/entries.js'
import { forEachItem } from '../data/items.js'
import { hooks } from '../node/hooks.js'
import { nodeIn, type Node } from '../node/node.js'
import { parentsOf } from '../parents/parents.js'

/** An object that a mutation has put into a store. */
export interface Created {
  readonly node: Node
  /** The key that it was put under. Items and members have none, since they move. */
  readonly key: unknown
  /** Its entries when the mutation ended. */
  readonly content: object
  readonly children: readonly Created[]
}

export interface Rehearsal {
  /** The writes to objects that were there before. */
  readonly writes: readonly Write[]
  /** The objects that those put in. */
  readonly created: readonly Created[]
}

/** Call it inside a change set. What guards write in answer is part of the result, and their veto is thrown. */
export function rehearse(fn: () => void): Rehearsal {
  const { notices } = current
  const { newNode } = hooks
  const made = new Set<Node>()
  hooks.newNode = (raw, kind) => {
    const node = newNode(raw, kind)
    made.add(node)
    return node
  }
  current.notices = []
  try {
    return withSavepoint((savepoint) => {
      try {
        if (current.guarded) current.guarded(fn)
        else fn()
        return sortOut(savepoint.writes(), made)
      } finally {
        savepoint.rollBack()
      }
    })
  } finally {
    hooks.newNode = newNode
    current.notices = notices
  }
}

/** `made` has the objects that got their nodes meanwhile: the new ones, and old ones that were first read. */
function sortOut(writes: readonly Write[], made: ReadonlySet<Node>): Rehearsal {
  const written = new Set(writes.map(({ node }) => node))
  const created = new Map<Node, Created & { children: Created[] }>()
  const isHeldElsewhere = (node: Node): boolean =>
    Array.isArray(node.parentHints) && parentsOf(node).some((one) => !written.has(one) && !created.has(one))

  function take(siblings: Created[], parent: Node, value: unknown, key: unknown): void {
    const node = nodeIn(value)
    if (!node || !made.has(node) || created.has(node) || isHeldElsewhere(node)) return
    const hasKeys = parent.kind === 'object' || parent.kind === 'map'
    created.set(node, { node, key: hasKeys ? key : ABSENT, content: shallowCopy(node.raw), children: [] })
    siblings.push(created.get(node)!)
  }

  const outermost: Created[] = []
  for (const write of writes) {
    if (created.has(write.node)) continue
    const fresh: Created[] = []
    if (write.type === 'key') take(fresh, write.node, valueIn(write.after), write.key)
    else forEachItem(write.added, (item) => take(fresh, write.node, item, ABSENT))
    for (const one of fresh) outermost.push(one)
    for (const { node, content } of fresh) {
      const { children } = created.get(node)!
      forEachEntry(content, (value, key) => take(children, node, value, key))
      for (const child of children) fresh.push(child)
    }
  }
  return { writes: writes.filter(({ node }) => !created.has(node)), created: outermost }
}

/** All the created objects, outermost first. */
export function allOf(created: readonly Created[]): Created[] {
  const all = [...created]
  for (const { children } of all) for (const child of children) all.push(child)
  return all
}
