// Optimistic updates overlap: a second click commits on top of the first, and the server may refuse both. So a
// commit that is reverted from under a later one leaves to that one what both have written, to be reverted with it.

import { isObject } from '../data/builtins.js'
import { ABSENT } from '../data/entries.js'
import type { Node } from '../node/node.js'
import { identityOf } from '../replay/address.js'
import { Finder } from '../replay/finder.js'
import { isReplacement, itemsIn, type Hunk } from '../replay/hunks.js'
import type { ListOperation, Operation } from '../replay/operation.js'

/** The first later commit to have written to each part of one object. */
interface Writers {
  /** By key, or by the index of a number or text. */
  readonly keys: Map<unknown, number>
  /** By the identity of an item that was inserted or removed. */
  readonly items: Map<unknown, number>
  readonly moves: Map<unknown, number>
}

type Commits = readonly (readonly Operation[])[]

const identitiesIn = ({ hunks }: ListOperation, side: 'removed' | 'added'): unknown[] =>
  itemsIn(hunks, side).map(identityOf)

/** The identities of an operation's items, each with whether it is only moved. */
function itemsOf(operation: ListOperation): Map<unknown, boolean> {
  const removed = new Set(identitiesIn(operation, 'removed'))
  const items = new Map([...removed].map((identity) => [identity, false]))
  for (const identity of identitiesIn(operation, 'added')) items.set(identity, removed.has(identity))
  return items
}

/** Returns a function from an operation to who has written to the same object. */
function findWriters(later: Commits): (operation: Operation) => Writers {
  const finder = new Finder()
  const byNode = new Map<Node | undefined, Writers>()
  const writersAt = ({ address }: Operation): Writers => {
    const node = finder.find(address) ?? address.node.deref()
    if (!byNode.has(node)) byNode.set(node, { keys: new Map(), items: new Map(), moves: new Map() })
    return byNode.get(node)!
  }
  for (let commit = later.length - 1; commit >= 0; commit--) {
    for (const operation of later[commit]) {
      const { keys, items, moves } = writersAt(operation)
      if (operation.type === 'key') keys.set(operation.key, commit)
      if (operation.type !== 'list') continue
      itemsOf(operation).forEach((isMove, identity) => (isMove ? moves : items).set(identity, commit))
      for (const { from, removed } of operation.hunks)
        removed.forEach((item, at) => item !== ABSENT && !isObject(item) && keys.set(from + at, commit))
    }
  }
  return writersAt
}

/** Shares a commit's operations out. Returns the part for each later commit, and last the part to revert now. */
export function rebase(operations: readonly Operation[], later: Commits): Operation[][] {
  const now = later.length
  const writersAt = findWriters(later)
  /** By identity, for all lists: an item that is left to a later commit takes its way there with it. */
  const owners = new Map<unknown, number>()
  for (const operation of operations) {
    if (operation.type !== 'list') continue
    const { items, moves } = writersAt(operation)
    itemsOf(operation).forEach((isMove, identity) => {
      const owner = items.get(identity) ?? (isMove ? moves.get(identity) : undefined) ?? now
      owners.set(identity, Math.min(owner, owners.get(identity) ?? now))
    })
  }

  const parts: Operation[][] = [...later, []].map(() => [])
  for (const operation of operations) {
    const { keys } = writersAt(operation)
    if (operation.type !== 'list') {
      parts[operation.type === 'key' ? (keys.get(operation.key) ?? now) : now].push(operation)
      continue
    }
    const isMove = itemsOf(operation)
    const writerOf = (hunk: Hunk, item: unknown, at: number): number => {
      if (!isReplacement(hunk, at) || (isObject(item) && isMove.get(item)))
        return owners.get(identityOf(item)) ?? now
      return (isObject(hunk.added[at]) ? owners.get(hunk.added[at]) : keys.get(hunk.index + at)) ?? now
    }
    // Numbers and text that change places go to one owner, since half a swap would double one of them.
    const isReordered = (item: unknown): unknown => !isObject(item) && item !== ABSENT && isMove.get(item)
    let reorderer = now
    for (const hunk of operation.hunks)
      for (const items of [hunk.removed, hunk.added])
        items.forEach(
          (item, at) => isReordered(item) && (reorderer = Math.min(reorderer, writerOf(hunk, item, at))),
        )
    const ownerOf: typeof writerOf = (hunk, item, at) =>
      isReordered(item) ? reorderer : writerOf(hunk, item, at)
    const involved = new Set([now])
    const partFor = (owner: number): ListOperation => {
      const hunks = operation.hunks.map((hunk) => {
        const keepIfOwned = (item: unknown, at: number): unknown => {
          involved.add(ownerOf(hunk, item, at))
          return ownerOf(hunk, item, at) === owner ? item : ABSENT
        }
        return { ...hunk, removed: hunk.removed.map(keepIfOwned), added: hunk.added.map(keepIfOwned) }
      })
      return { ...operation, hunks }
    }
    for (const owner of involved) parts[owner].push(partFor(owner))
  }
  return parts
}
