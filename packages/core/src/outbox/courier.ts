// What follows from the queue outside the store, once no transaction can take it back: mutations are stored, told to
// other tabs and sent, and their callers get their answers.

import { copyData } from '../edit/clone.js'
import { endMutation, type Rekeys } from './ending.js'
import { callbackFailed, disposed, noLongerDefined, rolledBack } from './errors.js'
import type { Id, TempIds } from './ids.js'
import type { Settings } from './options.js'
import type { Queue } from './queue.js'
import { createSender, type Head } from './sender.js'
import type { Status } from './status.js'
import { createStoredQueue, readRequest, requestText } from './stored-queue.js'
import { joinTabs, type Message } from './tabs.js'
import type { Outcome, Request } from './types.js'

/** How many ended mutations are remembered, in case the storage or another tab is late to learn of them. */
const MOST_ENDED = 1000

/** Whoever has made a mutation in this tab. */
export interface Caller {
  resolve(reply: unknown): void
  reject(error: unknown): void
}

interface Ticket {
  /** As it was last stored. */
  request: Request
  isStored: boolean
  readonly caller?: Caller
  readonly rekeys: Rekeys
  outcome?: Outcome
  /** Set when another tab has ended it, and so has told the rest. */
  hasEndedElsewhere?: boolean
}

export interface Courier {
  /** Loads the stored queue. Nothing is sent before that. */
  start(): Promise<void>
  isStopped(): boolean
  /** Call it before a mutation of this tab joins the queue. */
  expect(request: Request, caller: Caller): void
  noteEnd(key: string, outcome: Outcome): void
  noteRekey(temp: Id, real: Id): void
  /** Acts on what has become of the queue. Call it outside any change set. */
  catchUp(): void
  stop(): void
}

export function createCourier(
  queue: Queue,
  status: Status,
  ids: TempIds,
  settings: Settings & { whenLoaded(): Promise<unknown> },
): Courier {
  const { definitions, place, classes, retry, onRefused, onError } = settings
  const stored = place && createStoredQueue({ ...place, classes, onError })
  const tabs = place && joinTabs(place.key, hear)
  const stopping = new AbortController()
  const { signal } = stopping
  const shouldRetry = (error: unknown, attempts: number): boolean =>
    Boolean(safely('retry', () => retry(error, attempts)))
  const wakeSender = createSender({ head, shouldRetry, tabs, signal, whenLoaded: settings.whenLoaded })
  const tickets = new Map<string, Ticket>()
  const ended = new Set<string>()
  let isLoaded = !stored
  /** The mutation whose `confirm` is running. */
  let confirming: Ticket | undefined

  /** An app's code must not stop the queue. */
  function safely<T>(callback: string, call: () => T): T | undefined {
    try {
      return call()
    } catch (cause) {
      onError(callbackFailed(callback, cause))
    }
  }

  function load(requests: readonly Request[]): void {
    isLoaded = true
    for (const request of signal.aborted ? [] : requests.filter(({ name }) => !definitions.has(name))) {
      const error = noLongerDefined(request.name)
      ids.noteRefused(request, error)
      tellRefusal(request, error)
    }
    adopt(requests)
    wakeSender()
  }

  function adopt(requests: readonly Request[]): void {
    const news = requests.filter(
      ({ key, name }) => definitions.has(name) && !tickets.has(key) && !ended.has(key),
    )
    if (news.length === 0 || signal.aborted) return
    for (const request of news) tickets.set(request.key, { request, isStored: true, rekeys: new Map() })
    safely('A listener', () => queue.adopt(news))
  }

  function hear(message: Message): void {
    if (message.type === 'added') {
      safely('Reading a mutation of another tab', () => adopt([readRequest(message.text, classes)]))
    } else if (message.type === 'progress') {
      safely('A listener', () => status.setProgress(message.key, message.progress))
      wakeSender()
    } else {
      remember(message.key)
      const ticket = tickets.get(message.key)
      if (!ticket) return
      ticket.hasEndedElsewhere = true
      message.rekeys.forEach((real, temp) => ticket.rekeys.set(temp, real))
      end(message.key, message.outcome)
    }
  }

  function remember(key: string): void {
    if (ended.add(key).size > MOST_ENDED) ended.delete(ended.values().next().value!)
  }

  function head(): Head | undefined {
    if (!isLoaded || queue.entries.length === 0) return undefined
    const { request } = queue.entries[0]
    const { key, name, input } = request
    const progress = status.progressOf(key)
    return {
      progress,
      isOwn: tickets.get(key)!.caller !== undefined,
      isCurrent: () => queue.entries[0]?.request === request && status.progressOf(key) === progress,
      send: () => definitions.get(name)!.send(copyData(input), { key, signal }),
      report(next) {
        tabs?.post({ type: 'progress', key, progress: next })
        safely('A listener', () => status.setProgress(key, next))
      },
      end: (outcome) => end(key, outcome),
    }
  }

  function end(key: string, outcome: Outcome): void {
    const request = queue.find(key)?.request
    if (!request) return
    const { rekeys } = (confirming = tickets.get(key)!)
    const errors = endMutation(queue, definitions.get(request.name)!, { request, outcome, rekeys })
    confirming = undefined
    for (const error of errors) onError(error)
  }

  function catchUp(): void {
    if (signal.aborted) return
    const gone = new Map(tickets)
    for (const { request } of queue.entries) {
      const ticket = tickets.get(request.key)!
      gone.delete(request.key)
      if (ticket.isStored && ticket.request === request) continue
      if (!ticket.isStored) tabs?.post({ type: 'added', text: requestText(request, classes) })
      Object.assign(ticket, { request, isStored: true, outcome: undefined })
      stored?.put(request)
    }
    // The real ids are stored before the mutation that has brought them goes.
    for (const [key, { isStored, outcome }] of gone) {
      tickets.delete(key)
      if (isStored && outcome) stored?.remove(key)
    }
    stored?.flush()
    gone.forEach(answer)
    wakeSender()
  }

  function answer({ request, caller, isStored, outcome, rekeys, hasEndedElsewhere }: Ticket): void {
    const { key, name } = request
    if (!outcome) return caller?.reject(rolledBack(name))
    remember(key)
    if (isStored && !hasEndedElsewhere) tabs?.post({ type: 'ended', key, outcome, rekeys })
    if ('reply' in outcome) {
      caller?.resolve(outcome.reply)
    } else {
      safely('A listener', () => caller?.reject(outcome.error))
      if (caller || !hasEndedElsewhere) tellRefusal(request, outcome.error)
    }
    status.forget(key)
  }

  function tellRefusal({ key, name, input }: Request, error: unknown): void {
    const mutation = { key, name, input: copyData(input), ...status.progressOf(key), error }
    safely('onRefused', () => onRefused(error, mutation))
  }

  function stop(): void {
    catchUp()
    stopping.abort()
    stored?.close()
    tabs?.close()
    for (const { request, caller } of tickets.values()) caller?.reject(disposed(request.name))
    tickets.clear()
  }

  return {
    start: () => stored?.load(load) ?? Promise.resolve(),
    isStopped: () => signal.aborted,
    expect: (request, caller) =>
      void tickets.set(request.key, { request, isStored: false, caller, rekeys: new Map() }),
    noteEnd: (key, outcome) => void (tickets.get(key)!.outcome = outcome),
    noteRekey: (temp, real) => void confirming?.rekeys.set(temp, real),
    catchUp,
    stop,
  }
}
