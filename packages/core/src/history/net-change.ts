import { holdsRun } from '../replay/locate-splice.js'
import { keyOf, sameSlot, slotAt, type KeyWrite, type Splice, type Write } from '../change/writes.js'
import { changesIn } from '../change/observers.js'
import { copyItems, range, replaceItems } from '../data/items.js'
import { groupBy } from '../data/group-by.js'
import { ABSENT } from '../data/entries.js'
import { isWithin } from '../parents/parents.js'
import type { Node } from '../node/node.js'
import { recordsIn, type Run } from './step.js'
import { findStrays } from './strays.js'

/**
 * Whether a run that has just been made or added to leaves anything below `root` different. If so, it returns a
 * witness: the run's first write to some key or array. Given that back as `hint`, the next call is likely to need
 * no more than one look, so a long group does not go over all its writes after each one.
 */
export function findNetChange(run: Run, hint: Write, root: Node): Write | undefined {
  if (!run.earlier && run.records.length === 1) return hint
  // An object that is not in the store now either never was, or leaves a change in its holder.
  const counts = (node: Node): boolean => isWithin(node, root)
  const stillShows = (write: Write): boolean =>
    (write.type === 'key' ? keyDiffers(write) : startDiffers(write)) && counts(write.node)
  if (stillShows(hint)) return hint

  const records = recordsIn(run)
  const writes = records.map(({ write }) => write)
  const byNode = [...groupBy(writes, ({ node }) => node).values()]
  // The first write to each key and each array has what was there before them all.
  const byKey = byNode.flatMap((ofNode) => [...groupBy(ofNode, keyOf).values()])
  const witness = byKey.map(([first]) => first).find(stillShows)
  if (witness) return witness
  const hasChanged = (ofKey: Write[]): boolean =>
    ofKey[0].type === 'key'
      ? (ofKey as KeyWrite[]).some(hasMoved)
      : itemsDiffer(ofKey[0].node, ofKey as Splice[])
  const differs =
    byKey.some((ofKey) => hasChanged(ofKey) && counts(ofKey[0].node)) ||
    findStrays(changesIn(records), () => false).some(([node]) => counts(node))
  return differs ? hint : undefined
}

/** Whether the item at a splice's index is another than before it. */
function startDiffers({ node, index, removed, right }: Splice): boolean {
  const items = node.raw as unknown[]
  return !Object.is(index < items.length ? items[index] : ABSENT, removed.length > 0 ? removed[0] : right)
}

const keyDiffers = ({ node, key, before }: KeyWrite): boolean => !sameSlot(slotAt(node, key), before)

/** Whether a key that was deleted and added again has passed another on its way to the end. */
function hasMoved({ node, key, rank }: KeyWrite): boolean {
  const { ranks } = node
  return rank !== undefined && [...ranks!.values()].some((other) => other > rank && other < ranks!.get(key)!)
}

/** Takes the splices back in a copy of the stretch that they touched, and compares that. */
function itemsDiffer(node: Node, splices: Splice[]): boolean {
  const items = node.raw as unknown[]
  const growth = splices.reduce((sum, { added, removed }) => sum + added.length - removed.length, 0)
  if (growth !== 0 || splices.length === 1) return true
  let { length } = items
  let [start, tail] = [length, length]
  for (const { index, added, removed } of splices) {
    start = Math.min(start, index)
    tail = Math.min(tail, Math.max(length - index - removed.length, 0))
    length += added.length - removed.length
  }
  const stretch = range(items, start, items.length - tail)
  const before = copyItems(stretch)
  for (const { index, added, removed } of splices.reverse())
    replaceItems(before, index - start, added.length, removed)
  return before.length !== stretch.length || !holdsRun(stretch, 0, before)
}
