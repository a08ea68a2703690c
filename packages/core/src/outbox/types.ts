import type { Classes, StringStorage } from '../persist/types.js'
import type { Snapshot } from '../types.js'

/**
 * What `send` is given besides the input.
 *
 * @example
 * const send = (body: string, { key, signal }: SendContext) =>
 *   fetch('/notes', { method: 'POST', body, signal, headers: { 'Idempotency-Key': key } })
 */
export interface SendContext {
  /** The same on every attempt, in every tab and after a reload, so that the server can tell a repeat. */
  readonly key: string
  /** Aborts when the outbox is disposed. */
  readonly signal: AbortSignal
}

/**
 * A mutation that the server has not answered yet. Its `name` decides the type of its `input`.
 *
 * @example
 * const isStuck = ({ attempts }: PendingMutation) => attempts > 3
 */
export type PendingMutation<Inputs = Record<string, unknown>> = {
  [Name in keyof Inputs]: {
    readonly key: string
    readonly name: Name
    readonly input: Snapshot<Inputs[Name]>
    /** It is `retrying` between a failed attempt and the next. */
    readonly status: 'queued' | 'sending' | 'retrying'
    /** How often it has been sent since the page loaded. */
    readonly attempts: number
    /** Why the last attempt failed. */
    readonly error: unknown
  }
}[keyof Inputs]

type At<Types, Name> = Name extends keyof Types ? Types[Name] : unknown

/** A mutation's name with its input. */
type Call<Inputs> = { [Name in keyof Inputs]: readonly [name: Name, input: Inputs[Name]] }[keyof Inputs]

// TypeScript infers one type parameter from each mapped type, and settles it as soon as a callback's argument
// needs it. So the replies are inferred twice: early for `confirm`, and in the end for `mutate`.
type Mutations<Inputs, Replies, EarlyReplies> = {
  [Name in keyof Inputs]: {
    /** Makes the change in the store. It runs again whenever the server's state changes beneath it. */
    apply: (input: Inputs[Name]) => void
    /** Runs before `apply`, and gives the mutation that undoes this one. With it, a history records a step. */
    inverse?: (input: Inputs[Name]) => NoInfer<Call<Inputs>> | undefined
  }
} & {
  [Name in keyof Replies]: {
    /** Tells the server. A rejection is a refusal, unless `retry` says otherwise. */
    send: (input: At<Inputs, Name>, context: SendContext) => Replies[Name]
  }
} & {
  [Name in keyof EarlyReplies]: {
    send: (input: At<Inputs, Name>, context: SendContext) => EarlyReplies[Name]
    /** Writes what the reply adds to the server's state. */
    confirm?: (
      // eslint-disable-next-line @typescript-eslint/no-explicit-any -- not known yet, if `send` has no annotations
      reply: unknown extends EarlyReplies[Name] ? any : Awaited<EarlyReplies[Name]>,
      input: At<Inputs, Name>,
    ) => void
  }
}

/**
 * The options of `createOutbox`.
 *
 * @example
 * const options = { key: 'outbox', mutations, retry: (error: unknown) => error instanceof TypeError }
 */
export interface OutboxOptions<Inputs, Replies, EarlyReplies = Replies> {
  mutations: Mutations<Inputs, Replies, EarlyReplies>
  /** The name that the queue is stored under. Without one, it ends with the page. */
  key?: string
  /** The default is `localStorage`. On a server, nothing is stored unless this is given. */
  storage?: StringStorage
  /** The classes whose instances may be in an input. */
  classes?: Classes
  /** Whether to send a mutation again after `send` has rejected. The default is never. */
  retry?: (error: unknown, attempts: number) => boolean
  /** Hears of each mutation that has been taken back. The default is `console.error`. */
  onRefused?: (error: unknown, mutation: PendingMutation<NoInfer<Inputs>>) => void
  /** Hears of a failure that refuses no mutation: the storage's, or a callback's. The default is `console.error`. */
  onError?: (error: Error) => void
}

/**
 * The result of `createOutbox`. Its methods are bound.
 *
 * @example
 * effect(() => (badge.textContent = `${outbox.pending.length} unsent`))
 */
export interface Outbox<Inputs = Record<string, unknown>, Replies = Record<string, unknown>> {
  /** Makes a change at once, and sends it in its turn. The promise of the reply needs no handler. */
  readonly mutate: <Name extends keyof Inputs>(
    name: Name,
    ...input: undefined extends Inputs[Name] ? [input?: Inputs[Name]] : [input: Inputs[Name]]
  ) => Promise<Awaited<At<Replies, Name>>>
  /** Runs `write` on the server's state, beneath the pending mutations, and returns its result. */
  readonly receive: <T>(write: () => T) => T
  /** A new id for a row that the server has yet to name. */
  readonly tempId: () => string
  /** Replaces a temporary id in the store and in the inputs of the pending mutations. */
  readonly rekey: (temp: string | number, real: string | number) => void
  /** The mutations that the server has not answered, in order. Reactive. */
  readonly pending: readonly PendingMutation<Inputs>[]
  /** Whether a pending mutation has made this object, moved it, or written anywhere in it. Reactive. */
  readonly isPending: (storeOrSnapshot: object) => boolean
  /** Resolves when the stored queue has been applied, or could not be read. */
  readonly ready: Promise<void>
  /** Stops sending, and takes the pending mutations out of the store. Those that are stored stay stored. */
  readonly dispose: () => void
}

/** One of the `mutations`, as the outbox sees it. */
export interface Definition {
  apply(input: unknown): unknown
  send(input: unknown, context: SendContext): unknown
  confirm?(reply: unknown, input: unknown): unknown
  inverse?(input: unknown): readonly [name: string, input: unknown] | undefined
}

/** What is stored of a mutation, and what other tabs are told. */
export interface Request {
  readonly key: string
  readonly name: string
  readonly input: unknown
  /** Decides its place in the queue. */
  readonly time: number
  /** The temporary ids that it was the first to name. They stand or fall with it. */
  readonly introduces: readonly string[]
  /** For an undo or a redo, the key of the mutation that it takes back. It falls with that one. */
  readonly undoes?: string | undefined
}

/** How the sending of a mutation is going. */
export type Progress = Pick<PendingMutation, 'status' | 'attempts' | 'error'>

/** How a mutation has ended. */
export type Outcome = { readonly reply: unknown } | { readonly error: unknown }
