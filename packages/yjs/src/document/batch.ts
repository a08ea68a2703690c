// Writes that wait to go into the document in one transaction. Of several to one key, only the last does.

import { getState, Text } from 'yjs'
import { FORMAT, idAt, markKey, Precedence, type Entry } from './format.js'
import type { Table } from './table.js'

const FORMAT_KEY = markKey('format', FORMAT)

export class Batch {
  private readonly table: Table
  /** The writes to the log, by key. `undefined` deletes. */
  private readonly entries = new Map<string, Entry | undefined>()
  /** The writes to the Y.Map, likewise. */
  private readonly mapEntries = new Map<string, unknown>()
  /** The writes to what those hold. */
  private readonly steps: (() => void)[] = []
  /** The lowest tick of this client's clock that no id has. */
  private freeClock = 0

  constructor(table: Table) {
    this.table = table
  }

  get isEmpty(): boolean {
    return this.entries.size + this.mapEntries.size + this.steps.length === 0
  }

  /** An id or a token that no peer has used. */
  newId(): string {
    const { clientID, store } = this.table.doc
    const clock = Math.max(this.freeClock, getState(store, clientID))
    this.freeClock = clock + 1
    return idAt(clientID, clock)
  }

  set(key: string, value: unknown, precedence: Precedence = Precedence.edit): void {
    this.entries.set(key, precedence === Precedence.edit ? [key, value] : [key, value, precedence])
  }

  delete(key: string): void {
    this.entries.set(key, undefined)
  }

  /** Without a value, it deletes the key. */
  setInMap(key: string, value: unknown): void {
    this.mapEntries.set(key, value)
  }

  afterwards(step: () => void): void {
    this.steps.push(step)
  }

  /** Says that this version of the app has opened the document. Any other write does so too. */
  markVersion(): void {
    if (this.table.version > 0) this.mark(markKey('version', this.table.version))
  }

  private mark(key: string): void {
    if (!this.table.map.has(key)) this.mapEntries.set(key, true)
  }

  commit(): void {
    const { table, entries, mapEntries, steps } = this
    if (this.isEmpty) return
    this.mark(FORMAT_KEY)
    this.markVersion()
    table.write(() => {
      const { map, log, doc } = table
      for (const key of entries.keys()) if (map.has(key) && !(map.get(key) instanceof Text)) map.delete(key)
      mapEntries.forEach((entry, key) => (entry === undefined ? map.delete(key) : map.set(key, entry)))
      log.delete(entries.keys())
      log.append([...entries.values()].filter((entry) => entry !== undefined))
      for (const step of steps) step()
      // Others take an id for deleted once they have its tick of the clock, and no base.
      log.skip(this.freeClock - getState(doc.store, doc.clientID))
      log.deleteIdlePages()
      table.types.forgetWritten()
    })
  }
}
