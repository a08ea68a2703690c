// A store's Y.Map and its log, as one table of keys. It is read into the graph key by key.

import { applyUpdate, getState, Map as YMap, Text, type Doc, type Transaction } from 'yjs'
import { malformed, newerFormat, newerVersion } from '../errors.js'
import { EDITS } from '../graph/entity.js'
import { Graph } from '../graph/graph.js'
import type { ShareError } from '../types.js'
import { fieldOf } from './fields.js'
import {
  FORMAT,
  idAt,
  isContentId,
  isDerived,
  isId,
  isPageKey,
  linksOf,
  parseKey,
  partsOfId,
  ROOT_ID,
  SEEN,
  type Key,
} from './format.js'
import { Log } from './log.js'
import { isStoredPosition, prefixIdIn, toPrefix } from './positions.js'
import { SharedTypes } from './shared-types.js'
import { check, checkBase, checkMove, checkSlot, isSlotOf, kindOfType } from './validate.js'

/** The origin of the Yjs transactions that `share` makes. */
const ORIGIN = 'frond:sync'

export class Table {
  readonly doc: Doc
  readonly name: string
  readonly version: number
  readonly map: YMap<unknown>
  readonly log: Log
  readonly types: SharedTypes
  readonly graph = new Graph()
  /** The layers of defaults, by key, each with the ids that have been read from it. */
  readonly layers = new Map<string, Set<string>>()
  /** The entries that are not of the format. The graph keeps what it had for them. */
  readonly faults = new Map<string, ShareError>()
  /** The keys that are yet to be read: the table's own, and those of each layer of defaults. */
  private readonly unread = new Set<string>()
  /** Keys that an update has deleted while its own writes are held back. */
  private readonly postponed = new Set<string>()
  /** Keys that name a prefix which has not come, by the prefix's id. */
  private readonly awaitingPrefix = new Map<string, Set<string>>()
  private readonly unreadDefaults = new Map<string, Set<string>>()
  /** The transactions whose writes the graph has already. */
  private readonly ownTransactions = new WeakSet<Transaction>()

  constructor(doc: Doc, name: string, version: number) {
    this.doc = doc
    this.name = name
    this.version = version
    this.map = doc.getMap(name)
    this.log = new Log(this.map)
    this.types = new SharedTypes(this.map)
    for (const key of this.map.keys()) this.unread.add(key)
  }

  get hasNews(): boolean {
    return this.unread.size + this.unreadDefaults.size > 0 || (this.postponed.size > 0 && !this.isWaiting)
  }

  /** Whether Yjs holds updates back, because earlier ones have not come. */
  get isWaiting(): boolean {
    return this.doc.store.pendingStructs !== null
  }

  /** Whether something that looks abandoned may only be ahead of an update that is known to be missing. */
  get isIncomplete(): boolean {
    return this.isWaiting || this.awaitingPrefix.size > 0
  }

  get(key: string): unknown {
    const entry = this.map.get(key)
    return entry === undefined ? this.log.get(key) : entry
  }

  /** Whether an id is known to have had a base, other than among defaults. */
  hasHad(id: string): boolean {
    // Yjs keeps a deleted key's name, but has no method that tells.
    if (this.map._map.has(id)) return true
    if (isDerived(id) || isContentId(id)) return this.log.get(id) !== undefined
    const [client, clock] = partsOfId(id)
    return getState(this.doc.store, client) > clock
  }

  /** An id that `hasHad` knows on every peer that has got an object. Only a content id cannot stand for itself. */
  writtenBy(id: string): string | undefined {
    const client = isContentId(id) ? this.log.writerOf(id) : undefined
    return client === undefined ? client : idAt(client, getState(this.doc.store, client) - 1)
  }

  /** Applies an update that this peer has made, which may let in others that were waiting for it. */
  apply(update: Uint8Array): void {
    this.doc.transact((transaction) => {
      const { local } = transaction
      applyUpdate(this.doc, update)
      // Providers may send only what is local, and Yjs changes the client id if a remote transaction writes under it.
      transaction.local = local
    }, ORIGIN)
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
        if (holder?.[0] === '&') return
        if (holder !== null && (type instanceof Text || isPageKey(holder))) return this.noteChange(holder)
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

  /** Bases are read first, since they say what the other entries mean. */
  read(): void {
    if (!this.isWaiting) {
      for (const key of this.postponed) this.unread.add(key)
      this.postponed.clear()
    }
    this.readPages()
    this.readPrefixes()
    const others: [text: string, key: Key | undefined][] = []
    const texts = [...this.unread]
    this.unread.clear()
    for (const text of texts) {
      const key = parseKey(text)
      if (key?.type === 'base' || key?.type === 'defaults')
        this.attempt(text, () => this.readEntry(text, key))
      else others.push([text, key])
    }
    this.unreadDefaults.forEach((ids, layer) => this.readDefaults(layer, ids))
    this.unreadDefaults.clear()
    for (const [text, key] of others) this.attempt(text, () => this.readEntry(text, key))
  }

  private readPages(): void {
    for (const key of [...this.unread].filter(isPageKey)) {
      this.unread.delete(key)
      this.attempt(key, () => check(this.log.readPage(key, this.unread), 'it is no page of this format'))
    }
  }

  /** The loop also reaches the keys that each prefix releases. */
  private readPrefixes(): void {
    const { graph, unread, awaitingPrefix } = this
    for (const text of unread) {
      const key = text[0] === '^' ? parseKey(text) : undefined
      if (key?.type !== 'prefix') continue
      unread.delete(text)
      this.attempt(text, () => {
        const entry = this.get(text)
        if (entry === undefined) return
        check(isStoredPosition(entry), 'it is no position')
        if (graph.prefixes.has(key.id) || this.mustAwait(text, [entry])) return
        graph.prefixes.set(key.id, toPrefix(key.id, graph.positionOf(entry)))
        for (const released of awaitingPrefix.get(key.id) ?? []) unread.add(released)
        awaitingPrefix.delete(key.id)
      })
    }
  }

  /** Puts a key off if one of its spots has a prefix that is still on its way from another peer. */
  private mustAwait(key: string, spots: readonly unknown[]): boolean {
    const isAwaited = (id: string | undefined): boolean => id !== undefined && !this.graph.prefixes.has(id)
    const id = prefixIdIn(spots.find((spot) => isAwaited(prefixIdIn(spot))))
    if (id !== undefined)
      this.awaitingPrefix.set(id, (this.awaitingPrefix.get(id) ?? new Set<string>()).add(key))
    return id !== undefined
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
    const entry = this.get(text)
    if (key === undefined) return check(entry === undefined, 'this format has no such key')
    if (key.type === 'base' && entry === undefined && this.isWaiting) this.postponed.add(text)
    else if (key.type === 'base') this.readBase(key.id, EDITS, entry)
    else if (key.type === 'edited') key.ids.forEach((id) => graph.markEdited(id))
    else if (key.type === 'type' && entry === undefined) graph.typeIds.delete(key.id)
    else if (key.type === 'type') graph.typeIds.add(key.id)
    else if (key.type === 'abandoned') {
      check(entry === undefined || Number.isFinite(entry), 'it is no time')
      if (entry === undefined) graph.abandonedSince.delete(key.id)
      else graph.abandonedSince.set(key.id, entry as number)
    } else if (key.type === 'defaults') {
      check(entry === undefined || entry instanceof YMap, 'it is no Y.Map')
      if (entry === undefined && this.isWaiting) return void this.postponed.add(text)
      for (const id of [...(this.layers.get(text) ?? []), ...(entry?.keys() ?? [])]) this.noteChange(text, id)
      if (entry) this.layers.set(text, this.layers.get(text) ?? new Set())
      else this.layers.delete(text)
    } else if (key.type === 'field' || key.type === 'link') {
      const entity = graph.entity(key.id)
      const field = key.type === 'field' ? fieldOf(this, entity, key.part) : undefined
      if ((field ?? entry) === undefined && entity.kind && this.isWaiting)
        return void this.postponed.add(text)
      if (key.type === 'field') {
        if (field) checkSlot(key.part)
        check(!field || !entity.kind || isSlotOf(entity.kind, key.part), 'its object cannot have this key')
        graph.setField(entity, key.part, field)
      } else {
        if (entry !== undefined && entry !== null) checkMove(entry)
        if (entry && this.mustAwait(text, entry)) return
        const link = graph.link(entity, key.part)
        if (entry) link.home = undefined
        graph.setMove(link, entry)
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
      const spots = linksOf(base).map((link) => link[2])
      if (this.mustAwait(layer === EDITS ? id : layer, spots)) return
    }
    if (layer === EDITS) graph.setDeleted(id, entry === null)
    graph.setBase(entity, layer, base)
  }
}
