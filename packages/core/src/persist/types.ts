import type { Path } from '../index.js'

/**
 * Where text is kept: `localStorage`, `sessionStorage`, or anything with these methods, sync or async.
 * `setItem` must store the whole text or none of it.
 *
 * @example
 * const storage: StringStorage = { getItem: download, setItem: upload, removeItem: erase }
 */
export interface StringStorage {
  getItem(key: string): string | null | undefined | PromiseLike<string | null | undefined>
  setItem(key: string, text: string): unknown
  removeItem(key: string): unknown
  /** The keys that start with `prefix`. With it, tabs keep their latest edits under keys of their own. */
  listKeys?(prefix: string): readonly string[] | PromiseLike<readonly string[]>
}

/** A class, or a function such as `moment` that has its instances' prototype. */
export type Class = (abstract new (...args: never) => object) | ((...args: never) => object)

/**
 * Classes by the names that they are stored under.
 *
 * @example
 * const classes: Classes = { Todo, Project }
 */
export type Classes = Readonly<Record<string, Class>>

/**
 * The options of `serialize` and `deserialize`.
 *
 * @example
 * const options: CodecOptions = { classes: { Todo }, maxLength: 100_000_000 }
 */
export interface CodecOptions {
  /** The classes whose instances keep them. */
  classes?: Classes | undefined
  /** How many characters a text may have. The default is 32 million. */
  maxLength?: number
  /** How many objects and arrays a text may hold. The default is a million, or more in a long text: one for every 8 characters. */
  maxObjects?: number
}

/**
 * Turns the data of one version into that of the next. It may be async.
 *
 * @example
 * const renameTitle: Migration = ({ title, ...rest }) => ({ ...rest, name: title })
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- the old shape's type left with the old release
export type Migration = (old: any) => object | PromiseLike<object>

export interface SchemaIssue {
  readonly message: string
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined
}

export interface SchemaResult {
  readonly value?: unknown
  readonly issues?: readonly SchemaIssue[] | undefined
}

/** The part of the Standard Schema interface that is used here. */
export interface Schema {
  readonly '~standard': { readonly validate: (value: unknown) => SchemaResult | Promise<SchemaResult> }
}

/**
 * What went wrong, as `onError` and `error` give it.
 *
 * @example
 * if (saved.error?.kind === 'unreadable') offerDownload(saved.error.text)
 */
export interface PersistError extends Error {
  /**
   * - `storage`: the storage failed. It is tried again.
   * - `unreadable`: the stored text cannot be loaded. It is kept, and nothing is saved over it.
   * - `value`: the store holds something that cannot be stored.
   */
  readonly kind: 'storage' | 'unreadable' | 'value'
  /** The part of the message that gives the cause, without the key or what follows from it. */
  readonly reason: string
  /** The stored text, if it is `unreadable`. */
  readonly text?: string
}

/**
 * The options of `persist`.
 *
 * @example
 * const options: PersistOptions<State> = { key: 'todos', exclude: ['draft'] }
 */
export interface PersistOptions<T> extends CodecOptions {
  /** The name that the text is stored under. */
  key: string
  /** The default is `localStorage`. On a server, nothing is stored unless this is given. */
  storage?: StringStorage
  /** The version of the state's shape. The default is 0. */
  version?: number
  /** Each step, by the version that it leads to. */
  migrations?: Readonly<Record<number, Migration>>
  /** Stores only these paths. */
  include?: readonly Path<T>[]
  /** Stores all but these paths. */
  exclude?: readonly Path<T>[]
  /** A Standard Schema for the stored part of the state, checked on load. */
  schema?: Schema
  /** How many milliseconds a write waits for others to join its save. The default is 100. */
  throttle?: number
  /** Whether other tabs' saves are merged into the store. The default is `true`. */
  syncTabs?: boolean
  /** With `false`, nothing is loaded or saved before `load()`. */
  autoload?: boolean
  /** Hears each new error. The default is `console.error`. */
  onError?: (error: PersistError) => void
}

/**
 * The reactive result of `persist`. Its methods are bound.
 *
 * @example
 * effect(() => (spinner.hidden = saved.status !== 'loading'))
 */
export interface Persistence {
  readonly status: 'loading' | 'ready' | 'error'
  /** Set while the status is `error`. */
  readonly error: PersistError | undefined
  /** Resolves when the first load has ended, either way. */
  readonly ready: Promise<void>
  /** Loads what is stored, and keeps unsaved writes on top of it. Resolves either way. */
  readonly load: () => Promise<void>
  /** Saves now. Rejects if the writes made so far could not be saved. */
  readonly flush: () => Promise<void>
  /** Removes the stored text, readable or not. This store stays as it is, and other tabs' return to their defaults. */
  readonly clear: () => Promise<void>
  /** Saves what is pending, and stops. */
  readonly dispose: () => void
}
