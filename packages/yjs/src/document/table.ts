// Reads a store's Y.Map into the graph, key by key.

import { applyUpdate, Map as YMap, Text, type Doc, type Transaction } from 'yjs'
import { malformed, newerFormat, newerVersion } from '../errors.js'
import { EDITS, type Field } from '../graph/entity.js'
import { Graph } from '../graph/graph.js'
import type { ShareError } from '../types.js'
import { FORMAT, isDerived, isId, parseKey, ROOT_ID, SEEN, type Key } from './format.js'
import { check, checkBase, checkMove, checkSlot, checkValue, isSlotOf, kindOfType } from './validate.js'

/** The origin of the Yjs transactions that `share` makes. */
const ORIGIN = 'frond:sync'

export class Table {
  readonly doc: Doc
  readonly name: string
  readonly map: YMap<unknown>
  readonly graph = new Graph()
  /** The layers of defaults, by key, each with the ids that have been read from it. */
  readonly layers = new Map<string, Set<string>>()
  /** The entries that are not of the format. The graph keeps what it had for them. */
  readonly faults = new Map<string, ShareError>()
  /** The keys that are yet to be read: the table's own, and those of each layer of defaults. */
  private readonly unread = new Set<string>()
  /** Keys that an update has deleted while its own writes are held back. */
  private readonly postponed = new Set<string>()
  private readonly unreadDefaults = new Map<string, Set<string>>()
  /** The transactions whose writes the graph has already. */
  private readonly ownTransactions = new WeakSet<Transaction>()
  private readonly version: number

  constructor(doc: Doc, name: string, version: number) {
    this.doc = doc
    this.name = name
    this.version = version
    this.map = doc.getMap(name)
    for (const key of this.map.keys()) this.unread.add(key)
  }

  get hasNews(): boolean {
    return this.unread.size + this.unreadDefaults.size > 0 || (this.postponed.size > 0 && !this.isWaiting)
  }

  /** Whether Yjs holds updates back, because earlier ones have not come. */
  get isWaiting(): boolean {
    return this.doc.store.pendingStructs !== null
  }

  /** Whether a key has ever been here. Yjs keeps a deleted key's name, but has no method that tells. */
  hasHad(key: string): boolean {
    return this.map._map.has(key)
  }

  isOwnWrite(key: string): boolean {
    return this.map._map.get(key)?.id.client === this.doc.clientID
  }

  /** Whether an id belongs to an object that was deleted, as opposed to one that is still on its way. */
  isDeleted(id: string): boolean {
    return this.graph.find(id)?.kind === undefined && this.hasHad(id)
  }

  /** Applies an update, which may let in others that were waiting for it. */
  apply(update: Uint8Array): void {
    applyUpdate(this.doc, update, ORIGIN)
  }

  write(fn: () => void): void {
    this.doc.transact((transaction) => {
      // Inside someone else's transaction, it is all read back.
      if (transaction.origin === ORIGIN && transaction.changed.size === 0)
        this.ownTransactions.add(transaction)
      fn()
    }, ORIGIN)
  }

  /** Notes what others change. Returns the stop function. */
  observe(): () => void {
    const observer = (transaction: Transaction): void => {
      if (this.ownTransactions.has(transaction)) return
      transaction.changed.forEach((keys, type) => {
        const isTable = (type as unknown) === this.map
        const holder = type._item?.parent === this.map ? type._item.parentSub : null
        if (holder !== null && type instanceof Text) return this.noteChange(holder)
        for (const key of keys) {
          if (key !== null && isTable) this.noteChange(key)
          else if (key !== null && holder !== null && this.layers.has(holder)) this.noteChange(holder, key)
        }
      })
    }
    this.doc.on('beforeObserverCalls', observer)
    return () => this.doc.off('beforeObserverCalls', observer)
  }

  noteChange(key: string, idInDefaults?: string): void {
    if (idInDefaults === undefined) this.unread.add(key)
    else if (!this.unreadDefaults.get(key)?.add(idInDefaults))
      this.unreadDefaults.set(key, new Set([idInDefaults]))
  }

  /** The reason why this app must leave the document alone, if there is one among the unread keys. */
  findRefusal(): ShareError | undefined {
    for (const text of this.unread) {
      const key = text[0] === '$' ? parseKey(text) : undefined
      if (key?.type === 'format' && key.number > FORMAT) return newerFormat(this.name, key.number)
      if (key?.type === 'version' && key.number > this.version)
        return newerVersion(this.name, key.number, this.version)
    }
  }

  /** Bases are read first, since they say what the other entries mean. Returns the ids that entries were about. */
  read(): Set<string> {
    if (!this.isWaiting) {
      for (const key of this.postponed) this.unread.add(key)
      this.postponed.clear()
    }
    const keys = [...this.unread].map((text) => [text, parseKey(text)] as const)
    const ids = new Set<string>()
    const isBase = (key: Key | undefined): boolean => key?.type === 'base' || key?.type === 'defaults'
    this.unread.clear()
    for (const [text, key] of keys) if (isBase(key)) this.attempt(text, () => this.readEntry(text, key))
    this.unreadDefaults.forEach((ids, layer) => this.readDefaults(layer, ids))
    this.unreadDefaults.clear()
    for (const [text, key] of keys) {
      if (!isBase(key)) this.attempt(text, () => this.readEntry(text, key))
      if (key && 'id' in key) ids.add(key.id)
    }
    return ids
  }

  private attempt(key: string, read: () => void): void {
    try {
      read()
      this.faults.delete(key)
    } catch (cause) {
      this.faults.set(key, malformed(this.name, key, cause))
    }
  }

  private readEntry(text: string, key: Key | undefined): void {
    const { graph } = this
    const entry = this.map.get(text)
    if (key === undefined) return check(!this.map.has(text), 'this format has no such key')
    if (key.type === 'base') this.readBase(key.id, EDITS, entry)
    else if (key.type === 'edited') key.ids.forEach((id) => graph.markEdited(id))
    else if (key.type === 'defaults') {
      check(entry === undefined || entry instanceof YMap, 'it is no Y.Map')
      if (entry === undefined && this.isWaiting) return void this.postponed.add(text)
      for (const id of [...(this.layers.get(text) ?? []), ...(entry?.keys() ?? [])]) this.noteChange(text, id)
      if (entry) this.layers.set(text, this.layers.get(text) ?? new Set())
      else this.layers.delete(text)
    } else if (key.type === 'field' || key.type === 'link') {
      const entity = graph.entity(key.id)
      if (entry === undefined && entity.kind && this.isWaiting) return void this.postponed.add(text)
      if (key.type === 'field') {
        if (entry !== undefined) checkSlot(key.part)
        check(!entry || !entity.kind || isSlotOf(entity.kind, key.part), 'its object cannot have this key')
        graph.setField(entity, key.part, entry === undefined ? entry : fieldOf(entry))
      } else {
        if (entry !== undefined && entry !== null) checkMove(entry)
        graph.setMove(graph.link(entity, key.part), entry)
      }
      if (entity.kind === undefined) graph.suspects.add(entity)
    }
  }

  private readDefaults(layer: string, ids: Set<string>): void {
    const bases = this.map.get(layer)
    if (bases !== undefined && !(bases instanceof YMap)) return
    for (const id of ids) {
      this.attempt(`${layer}/${id}`, () => {
        const base: unknown = bases?.get(id)
        if (id === SEEN) return
        if (base === undefined && this.isWaiting) return void this.postponed.add(layer)
        if (!isId(id) || !isDerived(id)) return check(base === undefined, 'it is no id of a default')
        this.readBase(id, layer, base)
        if (base === undefined) this.layers.get(layer)?.delete(id)
        else this.layers.get(layer)?.add(id)
      })
    }
  }

  private readBase(id: string, layer: string, entry: unknown): void {
    const { graph } = this
    const base = entry === null && layer === EDITS && id !== ROOT_ID ? undefined : entry
    const entity = graph.entity(id)
    if (base !== undefined) {
      checkBase(base)
      const isSameKind = id === ROOT_ID || !entity.lastKind || entity.lastKind === kindOfType(base[0])
      check(isSameKind, 'it changes the kind of an object')
    }
    if (layer === EDITS && entry === null) graph.deletedIds.add(id)
    else if (layer === EDITS) graph.deletedIds.delete(id)
    graph.setBase(entity, layer, base)
  }
}

function fieldOf(entry: unknown): Field {
  if (entry instanceof Text) {
    const rank: unknown = entry.getAttribute('rank')
    return {
      value: entry.toString(),
      rank: Number.isFinite(rank) ? (rank as number) : 0,
      isEdit: true,
      text: entry,
    }
  }
  check(Array.isArray(entry), 'it is no field of this format')
  if (entry.length === 0) return { value: undefined, rank: 0, isEdit: true }
  const [value, rank] = entry as unknown[]
  checkValue(value)
  check(Number.isFinite(rank), 'its rank is no number')
  return { value, rank: rank as number, isEdit: true }
}
