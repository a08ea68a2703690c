import { proxy, toRaw } from '@frond/core'
import { readShared, share } from '@frond/yjs'
import { expect } from 'vitest'
import * as Y from 'yjs'

export type Peer<T extends object> = ReturnType<typeof peerOf<T>>

/** A store with a document of its own, offline until `sync`. */
export function peerOf<T extends object>(initial: T, options = {}, doc = new Y.Doc()) {
  const state = proxy(initial)
  const errors: (Error & { kind: string; path?: unknown[] })[] = []
  const link = share(state, doc, { onError: (error) => errors.push(error), ...options })
  return { state, doc, link, errors, options }
}

export function send(from: { doc: Y.Doc }, to: { doc: Y.Doc }) {
  Y.applyUpdate(to.doc, Y.encodeStateAsUpdate(from.doc, Y.encodeStateVector(to.doc)), 'network')
}

/** Gives each peer the others' edits. Nothing that they write in answer is passed on. */
export function sync(...peers: Peer<object>[]) {
  for (const { link } of peers) link.flush()
  const updates = peers.map(({ doc }) => Y.encodeStateAsUpdate(doc))
  for (const { doc } of peers) Y.applyUpdate(doc, Y.mergeUpdates(updates), 'network')
}

/** Peers that get each other's updates at once from now on. */
export function connected<T extends object>(...peers: Peer<T>[]) {
  sync(...peers)
  sync(...peers)
  for (const { doc } of peers)
    doc.on('update', (update, origin) => {
      if (origin !== 'network')
        for (const other of peers) if (other.doc !== doc) Y.applyUpdate(other.doc, update, 'network')
    })
  return peers
}

/** Two peers with the same defaults, who have met. `order` picks whose write wins a tie. */
export function pairOf<T extends object>(initial: () => T, options = {}, order = 1) {
  const peers = [10 - order, 10 + order].map((clientID) =>
    peerOf(initial(), options, Object.assign(new Y.Doc(), { clientID })),
  )
  sync(...peers)
  sync(...peers)
  return peers
}

/** The state that the peers agree on once they have met, in the stores and in the documents. */
export function merged<T extends object>(...peers: Peer<T>[]): T {
  sync(...peers)
  const state = toRaw(peers[0].state)
  for (const peer of peers) {
    const { name, version, classes } = peer.options
    expect(peer.errors).toEqual([])
    for (const other of [toRaw(peer.state), readShared(peer.doc, { name, version, classes })]) {
      expect(other).toEqual(state)
      expect(outline(other)).toBe(outline(state))
    }
  }
  return state
}

/** Text that differs if the order of keys does, or which objects are one. */
export function outline(value: unknown, seen = new Map<object, number>()): string {
  if (typeof value !== 'object' || value === null)
    return typeof value === 'string' ? `'${value}'` : String(value)
  if (value instanceof Date) return `date ${value.getTime()}`
  if (value instanceof Y.AbstractType) return `yjs ${JSON.stringify(value.toJSON())}`
  if (seen.has(value)) return `#${seen.get(value)}`
  seen.set(value, seen.size)
  const show = (part: unknown) => outline(part, seen)
  if (Array.isArray(value) || value instanceof Set) return `[${[...value].map(show)}]`
  const entries = value instanceof Map ? [...value] : Object.entries(value)
  return `{${entries.map(([key, entry]) => `${value instanceof Map ? show(key) : key}:${show(entry)}`)}}`
}

/** The updates that a document makes itself from now on. */
export function updatesOf(doc: Y.Doc) {
  const updates: Uint8Array[] = []
  doc.on('update', (update, origin) => origin !== 'network' && updates.push(update))
  return updates
}

export const textOf = (doc: Y.Doc) => Buffer.from(Y.encodeStateAsUpdate(doc)).toString('latin1')

export const rows = (...ids: string[]) => ids.map((id) => ({ id, title: id, done: false }))

export const idsOf = (list: { id: string }[]) => list.map(({ id }) => id).join('')
