// Reads and writes the place that a patch's path names. Only own entries are followed.

import { setEntries } from '../edit/set-entries.js'
import { splice } from '../change/splice.js'
import { writeKey } from '../change/write-key.js'
import { Property, slotAt } from '../change/writes.js'
import { admit, memberFor, reach } from '../adopt/children.js'
import { deepEqual } from '../compare/deep-equal.js'
import { hasOwn, isMap, isSet } from '../data/builtins.js'
import { explain } from '../errors/report.js'
import { rawValue } from '../node/identity.js'
import { toIndex } from '../data/items.js'
import { ABSENT, entryAt, keysIn, mapKey } from '../data/entries.js'
import { nodeIn, type Node } from '../node/node.js'
import { assignProperty } from '../proxy/object.js'
import { toPointer } from './json-patch.js'

type Step = string | number

export type Path = readonly Step[] & { readonly isPointer?: true }

/** Says why a patch cannot be applied. `applyPatches` adds which patch it was. */
export class Refusal extends Error {}

/** A key in a container. In an array or a Set, it is a position. */
export interface Place {
  readonly node: Node
  readonly key: Step
}

const sizeOf = ({ raw }: Node): number => (isSet(raw) ? raw.size : (raw as unknown[]).length)

/** A pointer's steps are all text. In a Map whose first key is a number, a new key is taken for one too. */
function keyInMap(map: Map<unknown, unknown>, step: Step, { isPointer }: Path): Step {
  const isNumber = isPointer && `${+step}` === step && typeof map.keys().next().value === 'number'
  return isNumber && !map.has(step) ? +step : (mapKey(map, step) as Step)
}

function placeIn(node: Node, step: Step, path: Path): Place {
  if (isMap(node.raw)) return { node, key: memberFor(node, keyInMap(node.raw, step, path)) as Step }
  // Immer's paths hold a Map's keys whatever their type.
  if (typeof step !== 'string' && typeof step !== 'number') throw new Refusal(explain('notAKey'))
  if (node.kind === 'object') {
    if (step === '__proto__' && !hasOwn(node.raw, step)) throw new Refusal(explain('prototypeKey'))
    return { node, key: String(step) }
  }
  const key = step === '-' ? sizeOf(node) : toIndex(String(step))
  if (typeof key !== 'number') throw new Refusal(explain('notAnIndex', step))
  return { node, key }
}

/** The raw value at a place, or ABSENT. A hole is an item whose value is `undefined`. */
function valueAt({ node, key }: Place): unknown {
  if (node.kind === 'object' || node.kind === 'map') return reach(node, key, entryAt(node.raw, key))
  if ((key as number) >= sizeOf(node)) return ABSENT
  if (node.kind === 'array') return reach(node, key, (node.raw as unknown[])[key as number])
  const member = keysIn(node.raw)[key as number]
  return reach(node, member, member)
}

/** Finds the place that a path names. The path has at least one step. */
export function findPlace(root: unknown, path: Path): Place {
  let value = root
  for (let depth = 0; ; depth++) {
    const node = nodeIn(value)
    if (node === undefined)
      throw new Refusal(
        explain(value === ABSENT ? 'missingPath' : 'notAContainer', toPointer(path.slice(0, depth))),
      )
    const place = placeIn(node, path[depth], path)
    if (depth === path.length - 1) return place
    value = valueAt(place)
  }
}

export function read(root: unknown, path: Path): unknown {
  const value = path.length === 0 ? root : valueAt(findPlace(root, path))
  if (value === ABSENT) throw new Refusal(explain('missingPath', toPointer(path)))
  return value
}

/** Immer names the member that leaves a Set by its value, and its position does not allow for earlier removals. */
export function placeOfMember({ node, key }: Place, value: unknown): Place {
  const members = keysIn(node.raw)
  const isEqual = (member: unknown): boolean => deepEqual(member, value, { unwrap: rawValue })
  let index = members.indexOf(memberFor(node, value))
  if (index < 0)
    index = (key as number) in members && isEqual(members[key as number]) ? +key : members.findIndex(isEqual)
  if (index < 0) throw new Refusal(explain('noSuchMember'))
  return { node, key: index }
}

/** Takes `count` entries out of a place, and puts `values` in. Each is none or one. */
export function edit({ node, key }: Place, count: number, values: unknown[]): void {
  if (node.kind === 'array' || node.kind === 'set') return editList(node, key as number, count, values)
  const slot = slotAt(node, key)
  if (node.kind === 'map' && values.length > 0) return writeKey(node, key, admit(node, values[0]))
  if (values.length === 0 && !(slot instanceof Property && !slot.descriptor.configurable)) {
    return writeKey(node, key, ABSENT)
  }
  if (values.length === 0 || !assignProperty(node, key, values[0]))
    throw new Refusal(explain('readOnlyProperty'))
}

function editList(node: Node, index: number, count: number, values: unknown[]): void {
  const size = sizeOf(node)
  if (index > size && node.kind === 'array') throw new Refusal(explain('pastTheEnd', index, size))
  const added = values.map((value) => admit(node, node.kind === 'set' ? memberFor(node, value) : value))
  if (node.kind === 'array') return splice(node, index, count, added)
  if (index >= size) return writeKey(node, added[0], added[0])
  const members = keysIn(node.raw)
  members.splice(index, count, ...added)
  setEntries(node, new Set(members))
}
