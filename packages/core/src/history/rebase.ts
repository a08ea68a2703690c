// Optimistic updates overlap: a second click commits on top of the first, and the server may refuse both. So a
// commit that is reverted from under a later one leaves to that one what both have written, to be reverted with it.

import { isObject } from '../data/builtins.js'
import { ABSENT } from '../data/entries.js'
import type { Node } from '../node/node.js'
import { Finder, identityOf } from '../replay/address.js'
import { isReplacement } from '../replay/fit-hunks.js'
import type { Hunk, ListOperation, Operation } from '../replay/operation.js'

/** For each node, the first later commit to have written to each of its keys, indices or items. */
type Claims = Map<Node | undefined, Map<unknown, number>>

/** The identities of the items that an operation only moves. */
function movedBy({ hunks }: ListOperation): Set<unknown> {
  const added = new Set(hunks.flatMap((hunk) => hunk.added.map(identityOf)))
  return new Set(hunks.flatMap((hunk) => hunk.removed.map(identityOf)).filter((item) => added.has(item)))
}

/** Shares a commit's operations out. Returns the part for each later commit, and last the part to revert now. */
export function rebase(
  operations: readonly Operation[],
  later: readonly (readonly Operation[])[],
): Operation[][] {
  const finder = new Finder()
  const [keys, items, moves]: Claims[] = [new Map(), new Map(), new Map()]
  for (let commit = later.length - 1; commit >= 0; commit--) {
    for (const operation of later[commit]) {
      const node = finder.find(operation.address) ?? operation.address.node.deref()
      const claim = (claims: Claims, subject: unknown): unknown =>
        claims.set(node, (claims.get(node) ?? new Map()).set(subject, commit))
      if (operation.type === 'key') claim(keys, operation.key)
      if (operation.type !== 'list') continue
      const moved = movedBy(operation)
      for (const { from, removed, added } of operation.hunks) {
        removed.forEach((item, at) => item !== ABSENT && !isObject(item) && claim(keys, from + at))
        for (const item of [...removed, ...added].map(identityOf))
          claim(moved.has(item) ? moves : items, item)
      }
    }
  }

  const parts: Operation[][] = [...later, []].map(() => [])
  /** An object that is left to a later commit in one list takes its way there with it. */
  const owners = new Map<unknown, number>()
  const splits = operations.map((operation) => {
    const node = finder.find(operation.address) ?? operation.address.node.deref()
    if (operation.type !== 'list')
      return () =>
        parts[
          (operation.type === 'key' ? keys.get(node)?.get(operation.key) : undefined) ?? later.length
        ].push(operation)
    const moved = movedBy(operation)
    const claimOn = (item: unknown): number | undefined =>
      items.get(node)?.get(identityOf(item)) ??
      (moved.has(identityOf(item)) ? moves.get(node)?.get(identityOf(item)) : undefined)
    for (const item of operation.hunks.flatMap((hunk) => [...hunk.removed, ...hunk.added]).filter(isObject))
      if (claimOn(item) !== undefined)
        owners.set(identityOf(item), Math.min(claimOn(item)!, owners.get(identityOf(item)) ?? Infinity))
    const ownerOf = (hunk: Hunk, item: unknown, at: number): number => {
      const isValue = isReplacement(hunk, at) && !(isObject(item) && moved.has(item))
      const subject = isValue ? hunk.added[at] : item
      const owner = isObject(subject)
        ? owners.get(identityOf(subject))
        : isValue
          ? keys.get(node)?.get(hunk.index + at)
          : claimOn(item)
      return owner ?? later.length
    }
    return () => {
      const involved = operation.hunks.flatMap((hunk) =>
        [hunk.removed, hunk.added].flatMap((list) => [...list].map((item, at) => ownerOf(hunk, item, at))),
      )
      for (const owner of new Set(involved)) {
        const hunks = operation.hunks.map((hunk) => {
          const [removed, added] = [hunk.removed, hunk.added].map((list) =>
            list.map((item, at) => (ownerOf(hunk, item, at) === owner ? item : ABSENT)),
          )
          return { ...hunk, removed, added }
        })
        parts[owner].push({ ...operation, hunks })
      }
    }
  })
  for (const split of splits) split()
  return parts
}
