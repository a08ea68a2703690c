// The layout of a shared store in a Yjs document. This is a stored format: every later release reads it.
//
// A store is one top-level Y.Map, with these keys:
//
//   +<client>-<n>  a page of the log: a Y.Array of Entries that only this client adds to. See log.ts.
//   #<stamp>       one peer's defaults: a Y.Map of Bases by id. The lowest stamp comes first.
//   <id>.<slot>    a field that merges by letter: a Y.Text with a `rank` attribute
//   <id>:<slot>    the same, if it began as a plain string. See text/promote.ts.
//   &<id>          a Yjs type of the app's own. See shared-types.ts.
//   $format:<n>    says that someone has written this format, and $version:<n> this version of the app
//
// Each object, and each item of a list that is no object, has an id and a few keys in the log:
//
//   <id>           its Base: what it held, and where it stood, when it was made. `null` says that it was deleted.
//   <id>.<slot>    a later write to one field: `[value, rank]`, or `[]` for a deletion
//   <id>@<token>   a later move of one reference to it: a Move, or `null` for a removal
//   !<id>,<id>     says that these defaults have been edited
//   ?<id>          the time since when what is left of it has been of no use. See send/sweep.ts.
//   ^<id>          the start that several positions have in common. See positions.ts.
//
// An id is a tick of its maker's Yjs clock, or else a hash of its place (`_…`) or of its row's content (`~…`).
//
// Format 1 has no log, and keeps those keys in the Y.Map itself, where they still count. A write to the log deletes
// the Y.Map's entry, so one that is there as well was written concurrently. It wins.
//
// A list stores nothing. Its items say where they stand, so a move is one write, and two moves leave an item in one
// place. All else follows from the keys alone: see graph/.

export const FORMAT = 2

/** Of concurrent entries for one key, the highest wins, and then the one on the page with the last key. */
export const Precedence = {
  edit: 0,
  /** Takes back its writer's own edits. Together they must not beat an edit by someone else. */
  cancellation: -1,
  /** Deletes an object. It loses to someone who made an object with the same id, and had not seen this one. */
  deletion: -2,
  /** Writes again what a deletion took away, or might take. It loses to a deletion that its writer had not seen. */
  restoration: -3,
  /** Deletes an object because its holder was deleted. Someone else may have given it another. */
  cascade: -4,
} as const

export type Precedence = (typeof Precedence)[keyof typeof Precedence]

export type Entry = readonly [key: string, value: unknown, precedence?: Precedence]

export const DEFAULT_NAME = 'frond'

export const ROOT_ID = '_'

/** An `item` is an entry of a list that is no object. It holds its value in one field. */
export type Kind = 'object' | 'array' | 'map' | 'set' | 'item'

export const ITEM_SLOT = ''

/** The attributes of a Y.Text: its field's rank, and what a rival for that field said when it was last merged in. */
export const [RANK, MERGED] = ['rank', 'merged']

/**
 * Set in a layer of defaults by whoever withdraws their own in its favour. Yjs holds that write back until the layer
 * has come, which tells a reader to put off the withdrawal too.
 */
export const SEEN = 'seen'

/** A JSON primitive, or `[tag, ...parts]`: see values.ts. `['link', '<id>@<token>']` stands for an object. */
export type Value = string | number | boolean | null | readonly [tag: string, ...parts: unknown[]]

/** Orders the items of a list: see positions.ts. */
export type StoredPosition = readonly number[] | readonly [prefix: string, ...numbers: number[]]

/** Where a reference stands in its parent: at a field's slot, or at a position. */
export type StoredSpot = string | StoredPosition

export type BaseLink = readonly [token: string, parent: string, spot: StoredSpot]

/** `type` is a kind, or `kind:name` for an instance of a class. Fields are ranked by their order. */
export type Base = readonly [
  type: string,
  fields: (readonly [slot: string, value: Value])[],
  ...links: BaseLink[],
]

export const linksOf = (base: Base): BaseLink[] => base.slice(2) as BaseLink[]

/** A new place, and then the one to return to should the new one not hold. */
export type Move = readonly [parent: string, spot: StoredSpot, formerParent?: string, formerSpot?: StoredSpot]

export type Key =
  | { readonly type: 'base' | 'prefix' | 'abandoned' | 'type'; readonly id: string }
  | { readonly type: 'field' | 'link'; readonly id: string; readonly part: string }
  | { readonly type: 'defaults' }
  | { readonly type: 'edited'; readonly ids: string[] }
  | { readonly type: 'format' | 'version'; readonly number: number }

export const fieldKey = (id: string, slot: string): string => `${id}.${slot}`

export const promotedKey = (id: string, slot: string): string => `${id}:${slot}`

export const typeKey = (id: string): string => `&${id}`

export const prefixKey = (id: string): string => `^${id}`

export const abandonedKey = (id: string): string => `?${id}`

export const pageKey = (client: number, number: number): string => `+${client.toString(36)}-${number}`

export const isPageKey = (key: string): boolean => key[0] === '+' && /^.[\da-z]+-\d+$/.test(key)

export const clientOfPage = (key: string): number => parseInt(key.slice(1), 36)

export const nextPageKey = (key: string): string => pageKey(clientOfPage(key), +key.split('-')[1] + 1)

/** `clock` is a tick of the client's Yjs clock, no later than the end of the transaction that first writes the id. */
export const idAt = (client: number, clock: number): string => `${client.toString(36)}-${clock.toString(36)}`

export const partsOfId = (id: string): number[] => id.split('-').map((part) => parseInt(part, 36))

export const linkKey = (id: string, token: string): string => `${id}@${token}`

export const editedKey = (ids: string[]): string => `!${ids.join()}`

export const markKey = (type: 'format' | 'version', number: number): string => `$${type}:${number}`

/** Stamps sort by time, and then by client. */
export const defaultsKey = (time: number, client: number): string =>
  `#${time.toString(36).padStart(9, '0')}-${client.toString(36)}`

export const timeOfDefaults = (key: string): number => parseInt(key.slice(1), 36)

/** The time of a layer that was written before its document had loaded, and has only what edits needed. */
export const LAST_TIME = 36 ** 9 - 1

export const isPartialLayer = (key: string): boolean => timeOfDefaults(key) === LAST_TIME

const ID = /^(?:[_~][\da-z]*|[\da-z]+-[\da-z]+)$/

const PREFIXED_TYPES: Record<string, 'prefix' | 'abandoned' | 'type' | undefined> = {
  '^': 'prefix',
  '?': 'abandoned',
  '&': 'type',
}

export const isId = (id: unknown): id is string => typeof id === 'string' && ID.test(id)

export function parseKey(key: string): Key | undefined {
  if (isId(key as unknown)) return { type: 'base', id: key }
  const end = key.search(/[.:@]/)
  const id = key.slice(0, end)
  if (end > 0 && isId(id)) return { type: key[end] === '@' ? 'link' : 'field', id, part: key.slice(end + 1) }
  if (/^#[\da-z]{9}-[\da-z]+$/.test(key)) return { type: 'defaults' }
  const prefixed = PREFIXED_TYPES[key[0]]
  if (prefixed && isId(key.slice(1))) return { type: prefixed, id: key.slice(1) }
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

/** The id of a new row or of a part of it, which two people who add the same row both give it. */
export const contentId = (text: string): string => `~${hash(text).toString(36)}`

export const isContentId = (id: string): boolean => id[0] === '~'
