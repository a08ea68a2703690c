// Keeps one store and one document in step. Local writes go out before anything comes in, so that the store differs
// from the graph in one direction at a time.

import { toRaw } from '@frond/core'
import { afterChangeSet, connect, kindOf, type Connection } from '@frond/core/sync'
import type { Doc } from 'yjs'
import { DEFAULT_NAME, FORMAT, markKey } from './document/format.js'
import { editsTo } from './document/letters.js'
import { Table } from './document/table.js'
import { otherKind, sharedTwice } from './errors.js'
import { settle } from './graph/settle.js'
import { Mirror } from './mirror.js'
import { Problems } from './problems.js'
import { Receiver } from './receive/receive.js'
import type { OnObstacle } from './send/comparison.js'
import { Defaults } from './send/defaults.js'
import { Draft } from './send/draft.js'
import { Pending } from './send/pending.js'
import { Sender } from './send/send.js'
import { Sweeper } from './send/sweep.js'
import type { Options, Sharing } from './types.js'

export interface Session {
  flush(): void
  dispose(): void
}

type Link = { -readonly [Key in keyof Sharing]: Sharing[Key] }

/** The Y.Maps that each store is shared through. */
const sharedMaps = new WeakMap<object, Set<unknown>>()

export function startSession(store: object, doc: Doc, options: Options, link: Link): Session {
  const { name = DEFAULT_NAME, version = 0, onError = console.error } = options
  if (sharedMaps.get(store)?.has(doc.getMap(name))) throw sharedTwice(name)
  const table = new Table(doc, name, version)
  const { graph } = table
  const mirror = new Mirror(table, options)
  const problems = new Problems(mirror, onError)
  const receiver = new Receiver(mirror)
  const defaults = new Defaults(mirror)
  const sweeper = new Sweeper(table)
  const onObstacle: OnObstacle = (...details) => problems.addObstacle(...details)

  let pending: Pending | undefined
  let phase: 'new' | 'running' | 'disposing' | 'disposed' = 'new'
  let isBusy = false

  const connection: Connection = connect(store, {
    operation: 'share',
    include: mirror.rules.include,
    exclude: mirror.rules.exclude,
    mergeText(target, key, ...texts) {
      const entity = mirror.entityOf(target)
      const slot = entity?.kind && mirror.slotOf(entity, entity.kind, key)
      const text = slot === undefined ? undefined : entity!.fields.get(slot)?.text
      return text && editsTo(text).takeBack(...texts)
    },
    onWrites(writes) {
      if (problems.refusal) return
      if (pending === undefined) void Promise.resolve().then(flush)
      for (const write of writes) (pending ??= new Pending()).add(write)
    },
  })
  mirror.pathsTo = connection.pathsTo
  mirror.onUnknownClass = (className) => problems.addUnknownClass(className)
  const root = toRaw(store)
  sharedMaps.set(store, (sharedMaps.get(store) ?? new Set()).add(table.map))
  const stopObserving = table.observe()
  const onTransactions = (): void => void (table.hasNews && flush())
  doc.on('afterAllTransactions', onTransactions)
  doc.on('destroy', dispose)

  function flush(): void {
    afterChangeSet(catchUp)
  }

  function dispose(): void {
    if (phase === 'new' || phase === 'running') phase = 'disposing'
    flush()
  }

  function catchUp(): void {
    if (isBusy || phase === 'disposed') return
    isBusy = true
    // What the store's listeners throw must not leave the two apart.
    const errors: unknown[] = []
    const attempt = (step: () => void): void => {
      try {
        step()
      } catch (error) {
        errors.push(error)
      }
    }
    if (graph.root.raw === undefined && !problems.refusal) attempt(start)
    while (!problems.refusal && (pending || table.hasNews)) attempt(pending ? send : receive)
    isBusy = false
    if (phase === 'disposing') stop()
    else attempt(() => problems.show(link))
    if (errors.length > 0) throw errors[0]
  }

  /** Reads what is new in the document, unless this app must not. Returns the ids that it was about. */
  function read(): Set<string> | undefined {
    if ((problems.refusal = table.findRefusal())) return undefined
    const ids = table.read()
    settle(graph)
    const { kind } = graph.root
    const isMissing = kind === undefined && (graph.root.raw === undefined || table.isWaiting)
    if (kind === kindOf(root) || isMissing) return ids
    problems.refusal = otherKind(name, kind, kindOf(root)!)
  }

  function start(): void {
    if (phase === 'new') phase = 'running'
    pending = undefined
    const ids = read()
    if (ids === undefined) return
    write((draft) => {
      draft.mark(markKey('format', FORMAT))
      if (version > 0) draft.mark(markKey('version', version))
      defaults.add(root, draft, onObstacle)
      sweeper.sweep(draft, ids)
    })
  }

  function send(): void {
    const writes = pending!
    pending = undefined
    problems.veto = undefined
    write((draft) => new Sender(mirror, draft, writes, onObstacle).send())
  }

  function receive(): void {
    const ids = read()
    if (ids === undefined) return
    problems.veto = undefined
    write((draft) => {
      defaults.trim(draft)
      sweeper.sweep(draft, ids)
    })
  }

  /** The store is shown the result before the document's listeners can write to it. */
  function write(fill: (draft: Draft) => void): void {
    const draft = new Draft(table)
    fill(draft)
    settle(graph)
    try {
      if (graph.differences.size > 0)
        connection.receive(
          () => receiver.showDifferences(),
          (error) => problems.addVeto(error),
        )
    } finally {
      draft.commit()
    }
  }

  function stop(): void {
    phase = 'disposed'
    sharedMaps.get(store)!.delete(table.map)
    connection.dispose()
    stopObserving()
    doc.off('afterAllTransactions', onTransactions)
    doc.off('destroy', dispose)
    Object.assign(link, { error: undefined, status: 'disposed' })
  }

  return { flush, dispose }
}
