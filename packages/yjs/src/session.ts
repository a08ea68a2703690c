// Keeps one store and one document in step. Local writes go out before anything comes in, so that the store differs
// from the graph in one direction at a time.

import { toRaw } from '@frond/core'
import { afterChangeSet, connect, kindOf, type Connection, type UndoAware } from '@frond/core/sync'
import type { Doc } from 'yjs'
import { Defaults } from './defaults/defaults.js'
import { DEFAULT_NAME } from './document/format.js'
import { Table } from './document/table.js'
import { otherKind, sharedTwice } from './errors.js'
import type { Link } from './graph/entity.js'
import { settle } from './graph/settle.js'
import { Mirror } from './mirror.js'
import { Problems } from './problems.js'
import { Receiver } from './receive/receive.js'
import type { OnObstacle } from './send/comparison.js'
import { Pending } from './send/pending.js'
import { Sender } from './send/send.js'
import { Sweeper } from './send/sweep.js'
import { Writer } from './send/writer.js'
import { editsTo } from './text/letters.js'
import type { Options, Sharing } from './types.js'
import { noteLinkEnded, warnOfFunctionFields, warnOfOtherRoom } from './warnings.js'

export interface Session {
  flush(): void
  dispose(): void
}

type Status = { -readonly [Key in keyof Sharing]: Sharing[Key] }

/** The Y.Maps that each store is shared through. */
const sharedMaps = new WeakMap<object, Set<unknown>>()

export function startSession(store: object, doc: Doc, options: Options, link: Status): Session {
  const { name = DEFAULT_NAME, version = 0, ready, onError = console.error } = options
  if (sharedMaps.get(store)?.has(doc.getMap(name))) throw sharedTwice(name)
  warnOfOtherRoom(store, doc)
  const table = new Table(doc, name, version)
  const { graph } = table
  const mirror = new Mirror(table, options)
  const problems = new Problems(mirror, onError)
  const receiver = new Receiver(mirror)
  const defaults = new Defaults(mirror)
  const sweeper = new Sweeper(table)
  const onObstacle: OnObstacle = (...details) => problems.addObstacle(...details)

  let pending: Pending | undefined
  /** By the last send. */
  let removedItems: Link[] = []
  let phase: 'new' | 'running' | 'disposing' | 'disposed' = 'new'
  let isBusy = false
  /** Steps that wait for the local writes to go out, and the news to come in. */
  const tasks: (() => void)[] = []
  /** Whether the document has changed while something was on its way. */
  let mayHaveArrived = false

  const connection: Connection & UndoAware = connect(store, {
    operation: 'share',
    include: mirror.rules.include,
    exclude: mirror.rules.exclude,
    mergeText(target, key, ...texts) {
      const entity = mirror.entityOf(target)
      const slot = entity?.kind && mirror.slotOf(entity, entity.kind, key)
      const text = slot === undefined ? undefined : entity!.fields.get(slot)?.text
      return text && editsTo(text).takeBack(...texts)
    },
    onWrites(writes, copies) {
      if (problems.refusal) return
      if (pending === undefined) void Promise.resolve().then(flush)
      ;(pending ??= new Pending()).add(writes, copies)
    },
  })
  mirror.pathsTo = connection.pathsTo
  mirror.onUnknownClass = (className) => problems.addUnknownClass(className)
  mirror.onUnknownValue = (cause) => problems.addUnknownValue(cause)
  mirror.onFirstInstance = warnOfFunctionFields
  const root = toRaw(store)
  sharedMaps.set(store, (sharedMaps.get(store) ?? new Set()).add(table.map))
  const stopObserving = table.observe()
  doc.on('afterAllTransactions', onTransactions)
  doc.on('destroy', dispose)

  ready?.then(
    () => onSettled(true),
    () => onSettled(false),
  )

  function onTransactions(): void {
    mayHaveArrived ||= !isBusy && receiver.awaiting.size > 0
    if (table.hasNews || mayHaveArrived) flush()
  }

  function onSettled(hasLoaded: boolean): void {
    tasks.push(() =>
      write((writer) => {
        writer.batch.markVersion()
        defaults.addUnsent(writer, hasLoaded)
      }),
    )
    flush()
  }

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
    for (let step; (step = nextStep());) attempt(step)
    isBusy = false
    if (phase === 'disposing') stop()
    else attempt(() => problems.show(link))
    if (errors.length > 0) throw errors[0]
  }

  function nextStep(): (() => void) | undefined {
    if (problems.refusal) return undefined
    if (pending) return send
    if (table.hasNews || mayHaveArrived) return receive
    if (tasks.length > 0) return tasks.shift()
    const gone = sweeper.takeGone(phase === 'disposing' ? undefined : connection.mayReturn)
    if (gone.length > 0) return () => write((writer) => sweeper.freeTexts(writer, gone))
  }

  /** Reads what is new in the document, unless this app must not. Returns whether it may go on. */
  function read(): boolean {
    if ((problems.refusal = table.findRefusal())) return false
    table.read()
    settle(graph)
    const { kind } = graph.root
    const isMissing = kind === undefined && (graph.root.raw === undefined || table.isWaiting)
    if (kind !== kindOf(root) && !isMissing) problems.refusal = otherKind(name, kind, kindOf(root)!)
    return !problems.refusal
  }

  function start(): void {
    if (phase === 'new') phase = 'running'
    pending = undefined
    if (!read()) return
    write((writer) => {
      if (!ready) writer.batch.markVersion()
      defaults.add(root, writer, onObstacle, ready !== undefined)
    })
  }

  function send(): void {
    const writes = pending!
    pending = undefined
    problems.veto = undefined
    write((writer) => {
      const sender = new Sender(mirror, writer, writes, onObstacle, removedItems)
      sender.send()
      const { deleted, released } = sender.placement
      removedItems = [...released].filter(({ child }) => child.lastKind === 'item')
      defaults.addEdited(writer)
      sweeper.noteDeletions(deleted, released.size)
      if (!writer.batch.isEmpty) sweeper.sweep(writer)
    })
  }

  function receive(): void {
    mayHaveArrived = false
    if (!read()) return
    for (const entity of receiver.awaiting) graph.invalidate(entity)
    receiver.awaiting.clear()
    problems.veto = undefined
    write((writer) => defaults.trim(writer))
  }

  /** The store is shown the result before the document's listeners can write to it. */
  function write(fill: (writer: Writer) => void): void {
    const writer = new Writer(table)
    fill(writer)
    settle(graph)
    try {
      if (graph.differences.size > 0)
        connection.receive(
          () => receiver.showDifferences(),
          (error) => problems.addVeto(error),
        )
    } finally {
      writer.batch.commit()
    }
  }

  function stop(): void {
    phase = 'disposed'
    sharedMaps.get(store)!.delete(table.map)
    noteLinkEnded(store, mirror, defaults.ids)
    connection.dispose()
    stopObserving()
    doc.off('afterAllTransactions', onTransactions)
    doc.off('destroy', dispose)
    Object.assign(link, { error: undefined, status: 'disposed' })
  }

  return { flush, dispose }
}
