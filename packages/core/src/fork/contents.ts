// One object's own data, in a form that can be compared between a draft and its source.

import { admit } from '../adopt/children.js'
import { writeKey } from '../change/write-key.js'
import { sameDate } from '../compare/deep-equal.js'
import { sameEntries, sameItems, type Same } from '../compare/shallow-equal.js'
import { isSet } from '../data/builtins.js'
import { ABSENT, entryAt, forEachEntry } from '../data/entries.js'
import { forEachItem, type Items } from '../data/items.js'
import { isCopiedDate } from '../edit/clone.js'
import { setEntries } from '../edit/set-entries.js'
import { setItems } from '../edit/set-items.js'
import type { Node } from '../node/node.js'

export interface Contents {
  /** An array's items or a Set's members. */
  readonly items: Items
  /** Properties, or a Map's entries. */
  readonly fields: ReadonlyMap<unknown, unknown>
}

export const NO_CONTENTS: Contents = { items: [], fields: /* @__PURE__ */ new Map() }

export const sameValue: Same = (a, b) => Object.is(a, b) || sameDate(a, b)

export const sameContents = (a: Contents, b: Contents): boolean =>
  sameItems(a.items, b.items, sameValue) && sameEntries(a.fields, b.fields, sameValue)

/** A Date can be changed in place, so none is shared, unless it is a Set's member and so an identity. */
export const unshared = (value: unknown, holder: object): unknown =>
  isCopiedDate(value) && !isSet(holder) ? new Date(value) : value

export function contentsOf(object: object): Contents {
  const isArray = Array.isArray(object)
  const items: unknown[] = isArray ? new Array(object.length) : []
  const fields = new Map<unknown, unknown>()
  forEachEntry(object, (value, key) => {
    if (isSet(object)) items.push(value)
    else if (isArray && typeof key === 'number') items[key] = value
    else fields.set(key, value)
  })
  return { items, fields }
}

/** `convert` is given each value with its index or key, and whether it is an item. */
export function mapContents(
  contents: Contents,
  convert: (value: unknown, place: unknown, isItem: boolean) => unknown,
): Contents {
  const items: unknown[] = new Array(contents.items.length)
  const fields = new Map<unknown, unknown>()
  forEachItem(contents.items, (item, index) => (items[index] = convert(item, index, true)))
  contents.fields.forEach((value, key) => fields.set(key, convert(value, key, false)))
  return { items, fields }
}

/** Gives an object these contents, with a write only where they differ. Call it inside a change set. */
export function putContents(node: Node, contents: Contents): void {
  const { raw, kind } = node
  const { items, fields } = mapContents(contents, (value, place) => {
    const present = kind === 'set' ? ABSENT : entryAt(raw, place)
    return sameValue(present, value) ? present : admit(node, unshared(value, raw))
  })
  if (kind === 'set') return setEntries(node, new Set(items))
  if (kind === 'map') return setEntries(node, fields)
  if (kind === 'array') setItems(node, items)
  for (const key of contentsOf(raw).fields.keys()) if (!fields.has(key)) writeKey(node, key, ABSENT)
  fields.forEach((value, key) => Object.is(value, entryAt(raw, key)) || writeKey(node, key, value))
}
