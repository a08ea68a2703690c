// The ids of new objects. Two people who each make the same thing at one place give it the same id, so that it is one.

import { idOf, kindOf } from '@frond/core/sync'
import { contentId, derivedId } from '../document/format.js'
import type { Entity, Link, Place } from '../graph/entity.js'
import { groupBy } from '../group-by.js'
import { dataAt, isContainer, keysOf, type Mirror } from '../mirror.js'
import { lazyPaths } from '../rules.js'

/** A list may get the same row again and again, and looking for a free id must not take longer each time. */
const MOST_TRIES = 3

/** Hands out the ids of one row's parts, in an order that depends only on the row. */
export interface RowIds {
  readonly id: string
  count: number
}

/** The first of a series of ids that this peer has not heard of. */
function freeId({ graph }: Mirror, text: string): string | undefined {
  for (let tries = 0; tries < MOST_TRIES; tries++) {
    text = contentId(text)
    if (!graph.find(text)) return text
  }
}

/** A row is an object with an `id`. Its id in the document comes from its holder and all that it holds. */
export function idOfRow(
  mirror: Mirror,
  row: object,
  holder: Entity,
  slot: string | undefined,
): string | undefined {
  return idOf(row) === undefined
    ? undefined
    : freeId(mirror, JSON.stringify([holder.id, slot, contentOf(mirror, row)]))
}

export const idOfPart = (mirror: Mirror, row: RowIds): string | undefined =>
  freeId(mirror, `${row.id} ${row.count++}`)

/** For a list, a Map or a Set that is started at a key. */
export const idAtKey = (holder: Entity, slot: string, raw: object): string =>
  derivedId(holder.id, slot, kindOf(raw))

/**
 * A list that is held at two keys parts from its copy. If two people assign a copy at one key, they start the same
 * list, and the values that they both took over must be there once.
 */
export class CopiedItems {
  private readonly mirror: Mirror
  /** For each new list, the items of the one that it replaces, by value. */
  private readonly originals = new Map<Entity, Map<unknown, Link[]>>()

  constructor(mirror: Mirror) {
    this.mirror = mirror
  }

  noteList(list: Entity, { parent, spot }: Place): void {
    const items = parent.slots?.get(spot as string)?.child.items ?? []
    this.originals.set(
      list,
      groupBy([...items].reverse(), ({ child }) => child.raw),
    )
  }

  idFor(list: Entity, value: unknown): string | undefined {
    const original = this.originals.get(list)?.get(value)?.pop()
    return original && freeId(this.mirror, `${list.id} ${original.child.id}`)
  }
}

function contentOf(mirror: Mirror, row: object): unknown[] {
  const parts: unknown[] = []
  /** With their numbers, since a row may hold one object twice. */
  const objects = new Map([[row, 0]])
  function add(value: unknown): void {
    const treatment = mirror.treatmentOf(value)
    if (!isContainer(treatment)) return void parts.push(treatment === 'scalar' ? mirror.encode(value) : [])
    const id = mirror.entityOf(value)?.id
    if (id === undefined && !objects.has(value as object)) objects.set(value as object, objects.size)
    parts.push([id ?? objects.get(value as object)])
  }
  for (const raw of objects.keys()) {
    const kind = kindOf(raw)
    const paths = lazyPaths(() => mirror.pathsTo(raw))
    parts.push([[mirror.typeOf(raw)]])
    for (const key of keysOf(raw, kind)) {
      if (kind !== 'array' && !mirror.rules.isShared(paths, key)) continue
      add(key)
      add(dataAt(raw, kind, key))
    }
  }
  return parts
}
