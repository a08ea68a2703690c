// The local writes that the document has yet to get. Only where they were made is kept: what is sent is the
// difference between the store and the graph there, so a removal and an insertion come out as one move.

import { isObject, type Copy, type StoreWrite } from '@frond/core/sync'
import { ItemChanges } from './item-changes.js'

/** What was written to one container. */
export interface Written {
  /** The keys, those that were added last. */
  readonly keys: Set<unknown>
  readonly addedKeys: Set<unknown>
  readonly splices: { readonly index: number; readonly removed: number; readonly added: number }[]
  /** Whether all of it must be compared. */
  isWhole: boolean
}

export class Pending {
  readonly written = new Map<object, Written>()
  readonly copies: Copy[] = []
  /** By list. A copy goes on with its original's. */
  readonly itemChanges = new Map<object, ItemChanges>()
  /** Objects that may have been outside the store for a while, where nobody hears of writes to them. */
  readonly returned = new Set<object>()
  /** Whether the writes put back what was there before, as opposed to something new that looks like it. */
  isReplay = false
  hasRemoved = false

  writtenTo(target: object): Written {
    let written = this.written.get(target)
    if (written === undefined) {
      written = { keys: new Set(), addedKeys: new Set(), splices: [], isWhole: false }
      this.written.set(target, written)
    }
    return written
  }

  /** Takes in one change set. */
  add(writes: StoreWrite[], copies: readonly Copy[]): void {
    for (const copy of copies) {
      this.copies.push(copy)
      this.noteAssignment(copy.original, copy.copy)
    }
    for (const write of writes) this.addWrite(write)
  }

  noteAssignment(original: object, copy: object): void {
    if (!Array.isArray(original) || !Array.isArray(copy)) return
    const changes = this.changesTo(original)
    this.itemChanges.set(copy, changes)
    changes.noteAssignment(original, copy)
  }

  private changesTo(list: object): ItemChanges {
    return this.itemChanges.get(list) ?? this.itemChanges.set(list, new ItemChanges()).get(list)!
  }

  private addWrite(write: StoreWrite): void {
    const written = this.writtenTo(write.target)
    this.isReplay ||= write.isReplay
    if (write.type === 'touch') {
      written.isWhole = true
    } else if (write.type === 'splice') {
      const { index, removed, added } = write
      written.splices.push({ index, removed: removed.length, added: added.length })
      this.changesTo(write.target).noteSplice(removed, added)
      this.noteTraffic(added, removed)
    } else {
      const { type, key, value, previous } = write
      if (type === 'insert') written.isWhole = true
      if (type === 'append' && written.addedKeys.add(key)) written.keys.delete(key)
      written.keys.add(key)
      this.noteTraffic([value, type !== 'delete' && key], [previous, type === 'delete' && key])
    }
  }

  private noteTraffic(added: readonly unknown[], removed: readonly unknown[]): void {
    if (this.hasRemoved) added.forEach((value) => isObject(value) && this.returned.add(value))
    else this.hasRemoved = removed.some(isObject)
  }
}

/** The part of a list that was written, as the number of items at each end that were not. */
export interface Stretch {
  readonly head: number
  readonly tail: number
  /** Set if one item was taken out and then one put in, as dragging a row does: their indices. */
  readonly from?: number
  readonly to?: number
}

export const WHOLE_LIST: Stretch = { head: 0, tail: 0 }

export function stretchOf({ splices, isWhole }: Written, length: number): Stretch {
  if (isWhole) return WHOLE_LIST
  let [head, tail] = [length, length]
  for (const { index, removed, added } of [...splices].reverse()) {
    head = Math.min(head, index)
    tail = Math.min(tail, length - index - added)
    length += removed - added
  }
  const [first, second] = splices
  const isOutAndIn =
    splices.length === 2 && first.removed === 1 && second.added === 1 && first.added + second.removed === 0
  return isOutAndIn ? { head, tail, from: first.index, to: second.index } : { head, tail }
}
