// Reads and writes the place that a patch's path names. Only own entries are followed.

import { setEntries } from '../edit/set-entries.js'
import { splice } from '../change/splice.js'
import { writeKey } from '../change/write-key.js'
import { Property, slotAt } from '../change/writes.js'
import { admit, memberFor, reach } from '../adopt/children.js'
import { deepEqual } from '../compare/deep-equal.js'
import { hasOwn, isMap, isSet } from '../data/builtins.js'
import { hasKey, keysOf, sizeOf } from '../data/collections.js'
import type * as reasons from '../errors/patches.js'
import { rawValue } from '../node/identity.js'
import { toIndex, type Items } from '../data/items.js'
import { ABSENT, entryAt, keysIn, mapKey } from '../data/entries.js'
import { nodeIn, type Node } from '../node/node.js'
import { assignProperty } from '../proxy/object.js'

type Step = string | number

export type Path = readonly Step[] & { readonly isPointer?: true }

type Reasons = typeof reasons

/** Throws for the patch that is being applied. */
export type Refuse = <Name extends keyof Reasons>(
  name: Name,
  ...details: Parameters<Reasons[Name]> extends [unknown, ...infer Details] ? Details : never
) => never

/**
 * A raw value or ABSENT, with its container and its key there. In an array or a Set, the key is a position. The root
 * has no container.
 */
export type Place = readonly [value: unknown, node?: Node, key?: Step]

export const isEqual = (a: unknown, b: unknown): boolean => deepEqual(a, b, { unwrap: rawValue })

const lengthOf = (list: object): number => (isSet(list) ? sizeOf(list) : (list as Items).length)

function placeIn(node: Node, step: Step, { isPointer }: Path, refuse: Refuse): Place {
  const { raw } = node
  const entry = (key: unknown): Place => [reach(node, key, entryAt(raw, key)), node, key as Step]
  if (isMap(raw)) {
    // A pointer's steps are all text. In a Map whose first key is a number, a new key is taken for one too.
    const isNumber =
      isPointer && `${+step}` === step && !hasKey(raw, step) && typeof keysOf(raw).next().value === 'number'
    return entry(memberFor(node, isNumber ? +step : mapKey(raw, step)))
  }
  // Immer's paths hold a Map's keys whatever their type.
  if (typeof step !== 'string' && typeof step !== 'number') refuse('notAKey', step)
  if (node.kind === 'object') {
    if (step === '__proto__' && !hasOwn(raw, step)) refuse('prototypeKey')
    return entry(`${step}`)
  }
  const index = step === '-' ? lengthOf(raw) : toIndex(`${step}`)
  if (typeof index !== 'number') refuse('notAnIndex', step)
  // A hole is an item whose value is `undefined`. A Set's member is its own key.
  const value = index < lengthOf(raw) ? (isSet(raw) ? keysIn(raw) : (raw as Items))[index] : ABSENT
  return [reach(node, isSet(raw) ? value : index, value), node, index]
}

export function findPlace(root: unknown, path: Path, refuse: Refuse): Place {
  let place: Place = [root]
  for (let depth = 0; depth < path.length; depth++) {
    const node = nodeIn(place[0])
    if (!node) refuse(place[0] === ABSENT ? 'missingPath' : 'notAContainer', path, depth)
    place = placeIn(node, path[depth], path, refuse)
  }
  return place
}

/** Immer names the member that leaves a Set by its value, and its position does not allow for earlier removals. */
export function placeOfMember([present, node, key]: Place, value: unknown, refuse: Refuse): Place {
  const members = keysIn(node!.raw)
  let index = members.indexOf(memberFor(node!, value))
  if (index < 0)
    index = isEqual(present, value) ? (key as number) : members.findIndex((member) => isEqual(member, value))
  if (index < 0) refuse('noSuchMember')
  return [value, node, index]
}

/** Takes `count` entries out of a place, and puts `values` in. Each is none or one. */
export function edit(node: Node, key: Step, count: number, values: unknown[], refuse: Refuse): void {
  const { raw, kind } = node
  const index = key as number
  if (kind === 'array') {
    if (index > lengthOf(raw)) refuse('pastTheEnd', index, lengthOf(raw))
    splice(
      node,
      index,
      count,
      values.map((value) => admit(node, value)),
    )
  } else if (kind === 'set') {
    const added = values.map((value) => admit(node, memberFor(node, value)))
    if (index >= lengthOf(raw)) return writeKey(node, added[0], added[0])
    const members = keysIn(raw)
    members.splice(index, count, ...added)
    setEntries(node, new Set(members))
  } else if (values.length === 0) {
    const slot = slotAt(node, key)
    if (slot instanceof Property && !slot.descriptor.configurable) refuse('readOnlyProperty')
    writeKey(node, key, ABSENT)
  } else if (kind === 'map') writeKey(node, key, admit(node, values[0]))
  else if (!assignProperty(node, key, values[0])) refuse('readOnlyProperty')
}
