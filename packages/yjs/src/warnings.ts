// Warnings of mistakes that only a developer can mend. A production build gives none.

import { isObject, kindOf } from '@frond/core/sync'
import type { Doc } from 'yjs'
import type { Entity } from './graph/entity.js'
import { dataAt, keysOf, type Mirror } from './mirror.js'

declare const process: { env: { NODE_ENV?: string } }

/** Without a bundler there may be no `process`. */
function isDevelopment(): boolean {
  try {
    return process.env.NODE_ENV !== 'production'
  } catch {
    return true
  }
}

/** Peers make an instance from its data, and run no constructor. So they lack a function that is a field. */
export function warnOfFunctionFields(instance: object): void {
  if (!isDevelopment()) return
  for (const [key, { value, enumerable }] of Object.entries(Object.getOwnPropertyDescriptors(instance))) {
    if (!enumerable || typeof value !== 'function') continue
    console.warn(
      `Frond: the field '${key}' of ${instance.constructor.name} holds a function, which is not shared, so other ` +
        "people's instances lack it. Make it a method.",
    )
  }
}

/** What a store was last shared through, and the ids of the objects that it began with. */
const lastLinks = new WeakMap<object, { readonly mirror: Mirror; readonly defaults: Set<string> }>()

export function noteLinkEnded(store: object, mirror: Mirror, defaults: Set<string>): void {
  if (isDevelopment()) lastLinks.set(store, { mirror, defaults })
}

/** What a store holds becomes the defaults of its next document, where other people can read it. */
export function warnOfOtherRoom(store: object, doc: Doc): void {
  const last = lastLinks.get(store)
  lastLinks.delete(store)
  if (!last || last.mirror.table.doc.guid === doc.guid || !hasDataOf(last.mirror, last.defaults)) return
  console.warn(
    'Frond: this store still holds what it had from another document, and share() may publish that in this one. To ' +
      'change rooms, make a new store, or call restore(state, defaults()) between dispose() and share().',
  )
}

function hasDataOf(mirror: Mirror, defaults: Set<string>): boolean {
  const isFromDocument = (entity: Entity, key: unknown, value: unknown): boolean => {
    if (!defaults.has(entity.id)) return entity.kind !== undefined
    if (entity.items) return entity.items.some(({ child }) => child.raw === value && !defaults.has(child.id))
    const field = entity.fields.get(mirror.slotOf(entity, entity.lastKind!, key)!)
    return field?.isEdit === true && mirror.holds(value, field.value)
  }
  const containers = new Set([mirror.graph.root.raw as object])
  for (const raw of containers) {
    const [kind, entity] = [raw && kindOf(raw), mirror.entityOf(raw)]
    for (const key of kind ? keysOf(raw, kind) : []) {
      const value = dataAt(raw, kind, key)
      if (entity && isFromDocument(entity, key, value)) return true
      for (const child of [key, value]) if (isObject(child)) containers.add(child)
    }
  }
  return false
}
