// A mutation that runs again must not undo what the app has written over it since. Such writes are found by comparing
// the store with how the outbox left it.

import { sameSlot, slotAt, type Slot } from '../change/writes.js'
import { shallowCopy } from '../data/copy.js'
import { entryAt, keysIn } from '../data/entries.js'
import { copyItems, sameList, type Items } from '../data/items.js'
import type { Node } from '../node/node.js'
import { forEachParent } from '../parents/links.js'

export type PlainWrite =
  | { readonly type: 'key'; readonly node: Node; readonly key: unknown; readonly slot: Slot }
  | { readonly type: 'items'; readonly node: Node; readonly before: Items; readonly after: Items }
  | { readonly type: 'listed'; readonly node: Node; readonly isListed: boolean }

/** What the pending mutations have written, and what they have created. */
export interface Footprint {
  readonly keys: readonly { readonly node: Node; readonly key: unknown }[]
  readonly objects: readonly Node[]
}

function isListed(node: Node): boolean {
  let found = false
  forEachParent(node, ({ kind }) => (found ||= kind === 'array'))
  return found
}

/** Takes note of how things stand, and returns the function that tells what has been written since. */
export function watchFootprints(footprints: readonly Footprint[]): () => PlainWrite[] {
  const slots = footprints.flatMap(({ keys }) =>
    keys.map(({ node, key }) => ({ node, key, was: slotAt(node, key) })),
  )
  const objects = footprints
    .flatMap(({ objects }) => objects)
    .map((node) => ({ node, content: shallowCopy(node.raw), wasListed: isListed(node) }))

  return () => {
    const writes: PlainWrite[] = []
    const compare = (node: Node, key: unknown, was: Slot, slot = slotAt(node, key)): void => {
      if (!sameSlot(was, slot)) writes.push({ type: 'key', node, key, slot })
    }
    for (const { node, key, was } of slots) compare(node, key, was)
    for (const { node, content, wasListed } of objects) {
      if (isListed(node) !== wasListed) writes.push({ type: 'listed', node, isListed: !wasListed })
      if (node.kind !== 'array') {
        for (const key of new Set([...keysIn(content), ...keysIn(node.raw)]))
          if (!Object.is(entryAt(content, key), entryAt(node.raw, key)))
            compare(node, key, entryAt(content, key))
      } else if (!sameList(content as Items, node.raw as Items)) {
        writes.push({ type: 'items', node, before: content as Items, after: copyItems(node.raw as Items) })
      }
    }
    return writes
  }
}
