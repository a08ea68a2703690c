// The queue as an app sees it: `pending` and `isPending`.

import { batch } from '../change/change-set.js'
import { copyData } from '../edit/clone.js'
import { keyOf } from '../edit/key-of.js'
import { setItems } from '../edit/set-items.js'
import { misuse } from '../errors/report.js'
import { sourceNode } from '../node/identity.js'
import { proxy, toRaw } from '../proxy/proxy.js'
import { storeOf } from '../proxy/stores.js'
import type { Entry } from './entry.js'
import type { PendingMutation, Progress } from './types.js'

const QUEUED: Progress = { status: 'queued', attempts: 0, error: undefined }

type Row = { -readonly [Key in keyof PendingMutation]: PendingMutation[Key] }

export class Status {
  readonly pending = proxy<Row[]>([])
  /** By `keyOf`. */
  private readonly pendingObjects = proxy(new Set<string>())
  private readonly progress = new Map<string, Progress>()
  /** The input that each row's own was copied from. */
  private readonly sources = new WeakMap<object, unknown>()

  isPending(item: object): boolean {
    if (sourceNode(item) === undefined) throw misuse('notAStore', 'isPending', item)
    return this.pendingObjects.has(keyOf(item))
  }

  /** It is the same object until there is news. */
  progressOf(key: string): Progress {
    return this.progress.get(key) ?? QUEUED
  }

  setProgress(key: string, progress: Progress): void {
    const row = this.pending.find((row) => row.key === key)
    if (!row) return
    this.progress.set(key, progress)
    batch(() => Object.assign(row, progress))
  }

  forget(key: string): void {
    this.progress.delete(key)
  }

  /** Call it inside a change set. */
  show(entries: readonly Entry[]): void {
    const known = new Map(this.pending.map((row) => [row.key, row]))
    const rows = entries.map(({ request: { key, name, input } }) => {
      const row = known.get(key) ?? proxy<Row>({ key, name, input: undefined, ...QUEUED })
      if (this.sources.get(row) !== input) row.input = copyData(input)
      this.sources.set(row, input)
      return row
    })
    setItems(sourceNode(this.pending)!, rows.map(toRaw))

    const keys = new Set(entries.flatMap(({ reach }) => [...reach].map((node) => keyOf(storeOf(node)))))
    for (const key of [...this.pendingObjects]) if (!keys.has(key)) this.pendingObjects.delete(key)
    for (const key of keys) this.pendingObjects.add(key)
  }
}
