import { requireOptions } from '../arguments.js'
import { last } from '../data/builtins.js'
import { warn } from '../errors/report.js'
import { restore, snapshot, transaction, untracked } from '../index.js'
import { requireNode } from '../node/identity.js'
import { apply } from '../persist/state/apply.js'
import { capture } from '../persist/format/capture.js'
import { isSameKind } from '../persist/format/data.js'
import { adoptClass, forEachDefault } from '../persist/state/defaults.js'
import { otherShape } from '../persist/errors.js'
import { toAction } from './action.js'
import { display, fromMonitor, toMonitor } from './display.js'
import { monitorError, noStates, sanitizedState } from './errors.js'
import { FEATURES, findExtension, replaceHistory, takeFilter, type Message } from './extension.js'
import { observeWriters, takeStack, type Stack, type Written } from './writer.js'

/** History makes no step of changes with this origin. */
const ORIGIN = 'frond:devtools'

/**
 * The options of `devtools`. Any that is not listed here goes to the extension's `connect()`.
 *
 * @example
 * const options: DevtoolsOptions = { name: 'Todos', trace: true }
 */
export interface DevtoolsOptions {
  /** The store's name in the monitor. The default is the page's title. */
  name?: string
  /** With `false`, nothing is connected. */
  enabled?: boolean
  /** How many entries the monitor keeps. The default is 50. */
  maxAge?: number
  /** Gives what the monitor shows in place of a state, which it gets as JSON data. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- the JSON form has no type of its own
  stateSanitizer?: (state: any) => unknown
  [extensionOption: string]: unknown
}

/** What takes the stack for the extension's option `trace`, which may be the user's own function. */
function stackFinder({ trace, traceLimit = 10 }: DevtoolsOptions): (() => Stack) | undefined {
  if (!trace) return undefined
  return () => {
    if (typeof trace === 'function') {
      const text: string = trace()
      return () => text
    }
    const stack = takeStack()
    return () => stack().split('\n', Number(traceLimit)).join('\n')
  }
}

/**
 * Shows a store's changes in the Redux DevTools extension, with time travel. Without the extension it does
 * nothing. Returns the stop function.
 *
 * @example
 * devtools(state, { name: 'Todos', enabled: import.meta.env.DEV })
 */
export function devtools(store: object, options: DevtoolsOptions = {}): () => void {
  const node = requireNode('devtools', store)
  requireOptions('devtools', options)
  warn('unknownOptions', 'devtools', options)
  const { enabled = true, maxAge = 50, stateSanitizer, ...others } = options
  const extension = enabled ? findExtension() : undefined
  if (!extension) return () => {}

  const [isListed, { predicate, ...extensionOptions }] = takeFilter(others)
  const findStack = stackFinder(options)
  /** The extension asks for a stack as an entry is sent, by when the writer may have returned. */
  let writerStack: Stack | undefined
  // What is sent is JSON already, and must come back as it went.
  const connection = extension.connect({
    features: FEATURES,
    ...extensionOptions,
    ...(findStack && { trace: () => writerStack?.() }),
    maxAge,
    serialize: undefined,
  })
  /** The latest states, by their JSON. A snapshot has what JSON has not: refs, methods, classes, identity. */
  const snapshots = new Map<string, object>()
  let initial: object | undefined
  let isTravelling = false
  let isPaused = Boolean(options.autoPause)

  /** A debugging aid must not break the app, so its failures go to the monitor. */
  function safely(doing: string, work: () => void): void {
    try {
      untracked(work)
    } catch (cause) {
      connection.error(monitorError(doing, cause))
    }
  }

  const shown = (): unknown => (stateSanitizer ? stateSanitizer(display(store)) : toMonitor(store))

  /** Only for what the monitor will list, or other states would push out the snapshots that it needs. */
  function record(state: unknown): unknown {
    const json = JSON.stringify(state)
    snapshots.delete(json)
    snapshots.set(json, snapshot(store))
    if (snapshots.size > maxAge) snapshots.delete(snapshots.keys().next().value!)
    return state
  }

  function show(writes: readonly Written[]): void {
    const action = toAction(writes)
    writerStack = writes[0].stack
    if (!isListed(action.type)) return
    const state = shown()
    if (typeof predicate !== 'function' || predicate(state, action)) connection.send(action, record(state))
  }

  function commit(): void {
    snapshots.clear()
    connection.init(record(shown()))
  }

  function travel(write: () => void): void {
    isTravelling = true
    try {
      transaction(write, { name: 'time travel', origin: ORIGIN })
    } finally {
      isTravelling = false
    }
  }

  function travelTo(state: unknown): void {
    const known = snapshots.get(JSON.stringify(state))
    if (known) return travel(() => restore(store, known))
    if (stateSanitizer) throw sanitizedState()
    const [current, data] = [capture(store), fromMonitor(state)]
    if (!isSameKind(data, current.data)) throw otherShape(data, current.data)
    forEachDefault(current.data, data, adoptClass)
    travel(() => apply(current, data))
  }

  function obey({ payload, state }: Message): void {
    switch (payload?.type) {
      case 'JUMP_TO_ACTION':
      case 'JUMP_TO_STATE':
        return travelTo(JSON.parse(state!))
      case 'PAUSE_RECORDING':
        return void (isPaused = Boolean(payload.status))
      case 'COMMIT':
        return commit()
      case 'RESET':
        travel(() => restore(store, initial!))
        return commit()
      case 'ROLLBACK':
        travelTo(JSON.parse(state!))
        return commit()
      case 'IMPORT_STATE': {
        const latest = last(payload.nextLiftedState?.computedStates ?? [])
        if (!latest) throw noStates()
        travelTo(latest.state)
        return replaceHistory(connection, payload.nextLiftedState)
      }
    }
  }

  safely('show the state', () => {
    initial = snapshot(store)
    commit()
  })
  connection.subscribe((message) => {
    if (options.autoPause && /^(START|STOP)$/.test(message.type)) isPaused = message.type === 'STOP'
    if (message.type === 'DISPATCH') safely('load that state', () => obey(message))
  })
  const unsubscribe = observeWriters(node, findStack, (writes) => {
    // A listener's answer to a jump is a change like any other, and so is another monitor's jump.
    if (isPaused || (isTravelling && writes[0].context.origin === ORIGIN)) return
    safely('show a change', () => show(writes))
  })

  return () => {
    unsubscribe()
    connection.unsubscribe()
    snapshots.clear()
  }
}
