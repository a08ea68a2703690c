import { holdsRun } from '../change/locate-splice.js'
import { range, replaceItems } from '../change/splice.js'
import { sameSlot, slotAt, type KeyWrite, type Splice } from '../change/writes.js'
import { copyItems } from '../graph/copy.js'
import { isWithin } from '../graph/holders.js'
import type { Node } from '../graph/node.js'
import { recordsIn, type Step } from './step.js'
import { findStrays } from './strays.js'

/** Whether a step that has just been made or added to leaves anything below `root` different. */
export function hasNetChange({ run, first }: Step, root: Node): boolean {
  if (run.earlier === undefined && run.records.length === 1) return true
  // An object that is not in the store now either never was, or leaves a change in its holder.
  const counts = (node: Node): boolean => isWithin(node, root)
  if (first.write.type === 'key' && keyDiffers(first.write) && counts(first.write.node)) return true

  const records = recordsIn(run)
  const written = new Map<Node, Set<unknown>>()
  const splices = new Map<Node, Splice[]>()
  for (const { write } of records) {
    const { node } = write
    if (write.type === 'splice') {
      if (!splices.get(node)?.push(write)) splices.set(node, [write])
    } else if (!written.get(node)?.has(write.key)) {
      written.set(node, (written.get(node) ?? new Set()).add(write.key))
      if (keyDiffers(write) && counts(node)) return true
    }
  }
  for (const [node, list] of splices)
    if (itemsDiffer(node.raw as unknown[], list) && counts(node)) return true
  for (const { write } of records)
    if (write.type === 'key' && hasMoved(write) && counts(write.node)) return true
  const changes = records.flatMap((record) => record.changes)
  return findStrays(changes, () => false).some(([node]) => counts(node))
}

const keyDiffers = ({ node, key, before }: KeyWrite): boolean => !sameSlot(slotAt(node, key), before)

/** Whether a key that was deleted and added again has passed another on its way to the end. */
function hasMoved({ node, key, rank }: KeyWrite): boolean {
  const rankNow = node.ranks?.get(key)
  if (rank === undefined || rankNow === undefined) return false
  return [...node.ranks!.values()].some((other) => other > rank && other < rankNow)
}

/** Takes the splices back in a copy of the stretch that they touched, and compares that. */
function itemsDiffer(items: readonly unknown[], splices: Splice[]): boolean {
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
