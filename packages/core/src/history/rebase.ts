// Optimistic updates overlap: a second click commits on top of the first, and the server may refuse both. So a
// commit that is reverted from under a later one hands that one its old values, to go back to in its turn.

import { carryEditsOver, shareItems } from '../replay/assigned-lists.js'
import { holdsRun } from '../replay/locate-splice.js'
import { mergeItems } from '../compare/merge-items.js'
import { keyOf, sameSlot, type KeyWrite, type Splice, type Write } from '../change/writes.js'
import { isObject } from '../data/builtins.js'
import { groupBy } from '../data/group-by.js'
import { replaceItems, type Items } from '../data/items.js'
import { setItems } from '../edit/set-items.js'
import { nodeIn, type Node } from '../node/node.js'

/** The writes of one later commit. */
type Heir = Write[]

/** Rewrites the heirs as if `writes` had never been made, where they overwrote those. Returns the rest. */
export function rebase(writes: readonly Write[], heirs: readonly Heir[]): Write[] {
  const rivalsOf = rivalFinder(heirs)
  /** Who has taken over each object that was put into an array. */
  const takers = new Map<unknown, Heir>()
  const moves: [Heir, Splice][] = []

  function isOverwritten(write: Write): boolean {
    for (const [heir, index] of rivalsOf(write)) {
      const rival = heir[index]
      const joined =
        write.type === 'key'
          ? joinKeyWrites(write, rival as KeyWrite)
          : joinSplices(write, rival as Splice, heir)
      if (!joined) continue
      heir[index] = joined
      if (write.type === 'splice') for (const item of write.added.filter(isObject)) takers.set(item, heir)
      return true
    }
    return false
  }

  /** A move is a removal and an addition. Whoever takes over an object's last addition takes its way there too. */
  function leadsToTaken(write: Write): boolean {
    if (write.type === 'key') return false
    const items = [...write.removed, ...write.added]
    const heir = takers.get(items[0])
    if (!heir || items.some((item) => takers.get(item) !== heir)) return false
    moves.push([heir, write])
    return true
  }

  // Our own splices, and heirs' removals, stay with their arrays. Among those, an assigned list is taken back whole.
  const splices = writes.some((write) => write.type === 'splice')
  const merges = !heirs.flat().some((write) => (write.type === 'splice' ? write.removed.length > 0 : splices))
  // Last first, as they are undone.
  const rest = [...writes].reverse().flatMap((write) => {
    if (merges && write.items) withdraw(write, heirs)
    return leadsToTaken(write) || isOverwritten(write) ? [] : merges ? write : { ...write, items: undefined }
  })
  for (const [heir, move] of moves) heir.unshift(move)
  return rest.reverse()
}

/** Takes an assignment's edit out of the lists that heirs have assigned over it, and points their splices back. */
function withdraw({ node, key, before, after, items }: KeyWrite, heirs: readonly Heir[]): void {
  const old = [...(before as Items)]
  const without = (list: unknown): Items => mergeItems(items![1], old, list as Items)
  let isReplaced = false
  for (const heir of heirs) {
    heir.forEach((write, index) => {
      if (write.node.raw === after) heir[index] = { ...write, node: nodeIn(before)! }
      if (isReplaced || !write.items || write.node !== node || write.key !== key) return
      if (write.before === after) carryEditsOver(before, items![1], old, after)
      const [from, to] = write.items
      isReplaced = from.length > 0 && to.length > 0 && !shareItems(from, to)
      if (isReplaced) return
      heir[index] = { ...write, items: [without(from), without(to)] }
      setItems(nodeIn(write.after)!, without(write.after))
    })
  }
}

type Rival = [heir: Heir, index: number]

/** Returns a function from a write to the heirs' writes to the same key, or removals from the same array. */
function rivalFinder(heirs: readonly Heir[]): (write: Write) => readonly Rival[] {
  const rivals = heirs.flatMap((heir) =>
    heir.flatMap((write, index): Rival[] =>
      write.type === 'splice' && write.removed.length === 0 ? [] : [[heir, index]],
    ),
  )
  const byNode = new Map<Node, Map<unknown, Rival[]>>()
  for (const [node, ofNode] of groupBy(rivals, ([heir, index]) => heir[index].node))
    byNode.set(
      node,
      groupBy(ofNode, ([heir, index]) => keyOf(heir[index])),
    )
  return (write) => byNode.get(write.node)?.get(keyOf(write)) ?? []
}

/** If `second` overwrote just what `first` wrote, `second` as it would have been without `first`. */
function joinKeyWrites(first: KeyWrite, second: KeyWrite): KeyWrite | undefined {
  if (!sameSlot(first.after, second.before)) return undefined
  return { ...second, before: first.before, rank: second.rank ?? first.rank }
}

function joinSplices(
  { node, index, removed, added }: Splice,
  second: Splice,
  heir: Heir,
): Splice | undefined {
  // An object is found by identity, and anything else by its place.
  const [head] = added
  const offset = isObject(head) ? second.removed.indexOf(head) : index - second.index
  if (added.length === 0 || offset < 0 || !holdsRun(second.removed, offset, added)) return undefined
  const putsBack = (write: Write): boolean =>
    write.type === 'splice' && write.node === node && write.added.includes(head)
  if (isObject(head) && heir.slice(heir.indexOf(second)).some(putsBack)) return undefined
  const joined = [...second.removed]
  replaceItems(joined, offset, added.length, removed)
  return { ...second, removed: joined }
}
