// From a write to the changes that subscribers get.

import type { Edit } from '../compare/match-items.js'
import { sizeOf } from '../data/collections.js'
import { ABSENT } from '../data/entries.js'
import { sameItem } from '../data/items.js'
import { positionOf, type KeyPath } from '../parents/paths.js'
import { frozenData } from '../snapshot/data.js'
import type { Change } from '../types.js'
import { current } from './change-set.js'
import { valueIn, type KeyWrite, type Touch, type Write } from './writes.js'

/** A change, with its path from the node that is written. */
export type LocalChange = Pick<Change, 'op' | 'path' | 'value' | 'previous'>

export function describe(event: Write | Touch, position: number | undefined): LocalChange[] {
  if (event.type === 'key') return describeKeyWrite(event, position)
  if (event.type === 'splice') return describeSplice(event, frozenData)
  const { node, keys } = event
  return [{ op: 'touch', path: node.kind === 'set' ? keys.map((member) => positionOf(node, member)) : keys }]
}

function describeKeyWrite(write: KeyWrite, position: number | undefined): LocalChange[] {
  const { node, key } = write
  const before = valueIn(write.before)
  const after = valueIn(write.after)
  if (Object.is(before, after)) return []
  const op = before === ABSENT ? 'add' : after === ABSENT ? 'remove' : 'replace'
  const step =
    node.kind === 'set'
      ? (position ?? node.ranks?.futurePosition(node, key) ?? sizeOf(node.raw as Set<unknown>) - 1)
      : key
  return [{ op, path: [step], value: frozenData(after), previous: frozenData(before) }]
}

/** A hole is reported as `undefined`, since removing its index would shift the items after it. */
export function describeSplice(
  { index, removed, added }: Edit,
  show: (item: unknown) => unknown,
): LocalChange[] {
  const changes: LocalChange[] = []
  for (let offset = 0; offset < added.length; offset++) {
    const op = offset < removed.length ? 'replace' : 'add'
    if (op === 'replace' && sameItem(removed, offset, added, offset)) continue
    changes.push({ op, path: [index + offset], value: show(added[offset]), previous: show(removed[offset]) })
  }
  for (let offset = removed.length - 1; offset >= added.length; offset--) {
    changes.push({ op: 'remove', path: [index + offset], previous: show(removed[offset]) })
  }
  return changes
}

/** Each change at each of the places that hold its object. */
export function atPlaces(local: readonly LocalChange[], places: readonly KeyPath[]): Change[] {
  const { action, origin } = current.context
  const changes: Change[] = []
  for (const { op, path, value, previous } of local) {
    for (const place of places) {
      const change: Change = { op, path: [...place, ...path] }
      if (op === 'add' || op === 'replace') change.value = value
      if (op === 'remove' || op === 'replace') change.previous = previous
      if (place !== places[0]) change.alias = true
      if (action !== undefined) change.action = action
      if (origin !== undefined) change.origin = origin
      changes.push(change)
    }
  }
  return changes
}
