// The local writes that the document has yet to get. Only where they were made is kept: what is sent is the
// difference between the store and the graph there, so a removal and an insertion come out as one move.

import type { StoreWrite } from '@frond/core/sync'
import { isObject } from '../mirror.js'

/** What was written to one container. */
export interface Written {
  /** The keys, those that were added last. */
  readonly keys: Set<unknown>
  readonly addedKeys: Set<unknown>
  readonly splices: { readonly index: number; readonly removed: number; readonly added: readonly unknown[] }[]
  /** Whether all of it must be compared. */
  isWhole: boolean
}

export class Pending {
  readonly written = new Map<object, Written>()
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

  add(write: StoreWrite): void {
    const written = this.writtenTo(write.target)
    this.isReplay ||= write.isReplay
    if (write.type === 'touch') {
      written.isWhole = true
    } else if (write.type === 'splice') {
      const { index, removed, added } = write
      written.splices.push({ index, removed: removed.length, added })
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
  /** Whether an item was put in another's place, as opposed to one being removed and another inserted. */
  readonly hasReplaced: boolean
}

export const WHOLE_LIST: Stretch = { head: 0, tail: 0, hasReplaced: true }

export function stretchOf({ splices, isWhole }: Written, length: number): Stretch {
  if (isWhole) return WHOLE_LIST
  let [head, tail] = [length, length]
  for (const { index, removed, added } of [...splices].reverse()) {
    head = Math.min(head, index)
    tail = Math.min(tail, length - index - added.length)
    length += removed - added.length
  }
  return { head, tail, hasReplaced: splices.some(({ removed, added }) => removed > 0 && added.length > 0) }
}
