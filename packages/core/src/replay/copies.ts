// Where a copy was assigned, a replay makes its edits in a working copy of what is there now. It then hands the
// result to the object that was there at the time, so that those who hold that one find it in the store again.

import { deepEqual } from '../compare/deep-equal.js'
import { isCollection } from '../data/builtins.js'
import { shallowCopy } from '../data/copy.js'
import { isEntry } from '../data/entries.js'
import { copyItems, type Items } from '../data/items.js'
import { findProperty } from '../data/properties.js'
import { overwrite } from '../edit/overwrite.js'
import { setEntries } from '../edit/set-entries.js'
import { setItems } from '../edit/set-items.js'
import { createNode } from '../node/create.js'
import { isLinked, type Node } from '../node/node.js'
import { isWithin } from '../parents/parents.js'
import type { CopyOperation } from './operation.js'

export const workingCopy = ({ raw, kind, links }: Node): Node =>
  createNode(kind === 'array' && !links?.irregular ? copyItems(raw as Items) : shallowCopy(raw), kind)

/** Whether a key is a getter, or hidden, in one of two versions. Each version keeps its own of those. */
export const isKeptApart = (key: PropertyKey, ...versions: Node[]): boolean =>
  versions.some(({ raw }) => {
    const property = findProperty(raw, key)
    return property && !isEntry(property)
  })

/** The object to put in the store: the one that was there at the time, with the copy's entries, unless it is in use. */
export function revive({ version, length }: CopyOperation, copy: Node, replaced: Node | undefined): Node {
  const node = version.node.deref()
  if (node === undefined || node === replaced) return copy
  if (!isLinked(node)) {
    if (node.kind === 'array') setItems(node, copy.raw as Items)
    else if (isCollection(copy.raw)) setEntries(node, copy.raw, { reorders: false })
    else overwrite(node, entriesFor(node, copy), false)
    return node
  }
  // An array that has grown or shrunk at another place in the store is a list of its own, which this key pointed at.
  const isOwnList =
    node.kind === 'array' && (node.raw as Items).length !== length && isWithin(node, version.root)
  const isContainer = (value: object): boolean => value === node.raw || value === copy.raw
  return isOwnList || deepEqual(node.raw, copy.raw, { isContainer }) ? node : copy
}

function entriesFor(node: Node, copy: Node): object {
  const entries: object = Object.create(null)
  for (const key of [copy, node].flatMap(({ raw }) => Reflect.ownKeys(raw))) {
    const property = Reflect.getOwnPropertyDescriptor((isKeptApart(key, node, copy) ? node : copy).raw, key)
    if (property) Reflect.defineProperty(entries, key, property)
  }
  return entries
}
