// Writes that cancel out make no step.

import { keyOf, sameSlot, slotAt, type KeyWrite, type Splice, type Write } from '../change/writes.js'
import { ABSENT } from '../data/entries.js'
import { groupBy } from '../data/group-by.js'
import type { Items } from '../data/items.js'
import type { Node } from '../node/node.js'
import { isWithin } from '../parents/parents.js'
import { editBetween, netEdits } from '../track/difference.js'
import { copiesList } from './step.js'

/** The writes of a step's change sets, latest first. */
export interface Run {
  readonly writes: readonly Write[]
  readonly earlier?: Run | undefined
}

function writesIn(latest: Run): Write[] {
  const sets: (readonly Write[])[] = []
  for (let run: Run | undefined = latest; run; run = run.earlier) sets.push(run.writes)
  return sets.reverse().flat()
}

/**
 * Whether a run that has just been made or added to leaves anything below `root` different. If so, it returns the
 * run's first write to some key or array. Given that back as `hint`, the next call is likely to need no more than
 * one look, so a long group does not go over all its writes after each one.
 */
export function findNetChange(run: Run, hint: Write, root: Node): Write | undefined {
  if (!run.earlier && run.writes.length === 1) return assignsEqualList(hint) ? undefined : hint
  // An object that is not in the store now either never was, or leaves a change in its holder.
  const counts = (node: Node): boolean => isWithin(node, root)
  const stillShows = (write: Write): boolean =>
    (write.type === 'key' ? keyDiffers(write) : startDiffers(write)) && counts(write.node)
  if (stillShows(hint)) return hint

  const byNode = [...groupBy(writesIn(run), ({ node }) => node).values()]
  // The first write to each key and each array has what was there before them all.
  const byKey = byNode.flatMap((ofNode) => [...groupBy(ofNode, keyOf).values()])
  const proof = byKey.map(([first]) => first).find(stillShows)
  if (proof) return proof
  const hasChanged = (ofKey: Write[]): boolean =>
    ofKey[0].type === 'key'
      ? (ofKey as KeyWrite[]).some(hasMoved)
      : netEdits(ofKey[0].node.raw as Items, ofKey as Splice[]).length > 0
  return byKey.some((ofKey) => counts(ofKey[0].node) && hasChanged(ofKey)) ? hint : undefined
}

/** As a `filter` that removes nothing does. */
const assignsEqualList = (write: Write): boolean =>
  write.type === 'key' &&
  copiesList(write.before, write.after) &&
  editBetween(write.before as Items, write.after as Items).length === 0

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
