// The layout of a shared store in a Yjs document. This is a stored format: every later release reads it.
//
// A store is one top-level Y.Map. Each object, and each item of a list that is no object, has an id and a few keys:
//
//   <id>           its Base: what it held, and where it stood, when it was made. `null` deletes a derived id.
//   <id>.<slot>    a later write to one field: `[value, rank]`, `[]` for a deletion, or a Y.Text with a `rank` attribute
//   <id>@<token>   a later move of one reference to it: a Move, or `null` for a removal
//   #<stamp>       one peer's defaults: a Y.Map of Bases by id. The lowest stamp comes first.
//   !<id>,<id>     says that these defaults have been edited
//   $format:<n>    says that someone has written this format, and $version:<n> this version of the app
//
// A list stores nothing. Its items say where they stand, so a move is one write, and two moves leave an item in one
// place. Yjs picks the winner among writes to one key. All else follows from the keys alone: see graph/.

export const FORMAT = 1

export const DEFAULT_NAME = 'frond'

export const ROOT_ID = '_'

/** An `item` is an entry of a list that is no object. It holds its value in one field. */
export type Kind = 'object' | 'array' | 'map' | 'set' | 'item'

export const ITEM_SLOT = ''

/**
 * Set in a layer of defaults by whoever withdraws their own in its favour. Yjs holds that write back until the layer
 * has come, which tells a reader to put off the withdrawal too.
 */
export const SEEN = 'seen'

/** A JSON primitive, or `[tag, ...parts]`: see values.ts. `['link', '<id>@<token>']` stands for an object. */
export type Value = string | number | boolean | null | readonly [tag: string, ...parts: unknown[]]

/** Orders the items of a list: see positions.ts. */
export type Position = readonly number[]

/** Where a reference stands in its parent: at a field's slot, or at a position. */
export type Spot = string | Position

export type BaseLink = readonly [token: string, parent: string, spot: Spot]

/** `type` is a kind, or `kind:name` for an instance of a class. Fields are ranked by their order. */
export type Base = readonly [
  type: string,
  fields: (readonly [slot: string, value: Value])[],
  ...links: BaseLink[],
]

/** A new place, and then the one to return to should the new one not hold. */
export type Move = readonly [parent: string, spot: Spot, formerParent?: string, formerSpot?: Spot]

export type Key =
  | { readonly type: 'base'; readonly id: string }
  | { readonly type: 'field' | 'link'; readonly id: string; readonly part: string }
  | { readonly type: 'defaults' }
  | { readonly type: 'edited'; readonly ids: string[] }
  | { readonly type: 'format' | 'version'; readonly number: number }

export const fieldKey = (id: string, slot: string): string => `${id}.${slot}`

export const linkKey = (id: string, token: string): string => `${id}@${token}`

export const editedKey = (ids: string[]): string => `!${ids.join()}`

export const markKey = (type: 'format' | 'version', number: number): string => `$${type}:${number}`

/** Stamps sort by time, and then by client. */
export const defaultsKey = (time: number, client: number): string =>
  `#${time.toString(36).padStart(9, '0')}-${client.toString(36)}`

export const timeOfDefaults = (key: string): number => parseInt(key.slice(1), 36)

const OBJECT_KEY = /^(_[\da-z]*|[\da-z]+-[\da-z]+)(?:([.@])([^]*))?$/

export const isId = (id: unknown): id is string => typeof id === 'string' && OBJECT_KEY.exec(id)?.[1] === id

export function parseKey(key: string): Key | undefined {
  const [, id, separator, part] = OBJECT_KEY.exec(key) ?? []
  if (id) return separator ? { type: separator === '.' ? 'field' : 'link', id, part } : { type: 'base', id }
  if (/^#[\da-z]{9}-[\da-z]+$/.test(key)) return { type: 'defaults' }
  const ids = key.slice(1).split(',')
  if (key[0] === '!' && ids.every(isId)) return { type: 'edited', ids }
  const [, type, number] = /^\$(format|version):(\d+)$/.exec(key) ?? []
  return type ? { type: type as 'format' | 'version', number: +number } : undefined
}

/** A 53-bit hash. Ids are made with it, so it is part of the format. */
export function hash(text: string): number {
  let [low, high] = [0x811c9dc5, 0x9e3779b9]
  for (let index = 0; index < text.length; index++) {
    low = Math.imul(low ^ text.charCodeAt(index), 0x85ebca6b)
    low ^= low >>> 15
    high = Math.imul(high + low, 0xc2b2ae35)
    high ^= high >>> 13
  }
  return (high >>> 11) * 2 ** 32 + ((low ^ high) >>> 0)
}

/** An id that every peer works out alike, so that what they each make at one place is one object. */
export const derivedId = (...parts: unknown[]): string => `_${hash(JSON.stringify(parts)).toString(36)}`

export const isDerived = (id: string): boolean => id[0] === '_'
