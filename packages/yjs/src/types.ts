import type { Path } from '@frond/core'

/** A class, or a function such as `dayjs` that has its instances' prototype. */
export type Class = (abstract new (...args: never) => object) | ((...args: never) => object)

/**
 * Classes by the names that they are shared under.
 *
 * @example
 * const classes: Classes = { Todo, Project }
 */
export type Classes = Readonly<Record<string, Class>>

/**
 * A path in a store, in which `*` stands for any key or index.
 *
 * @example
 * const notes: PathPattern<State> = 'todos.*.notes'
 */
export type PathPattern<T> = Path<T> | `${string}*${string}`

/**
 * The options of `readShared`.
 *
 * @example
 * readShared(doc, { name: 'board', version: 2 })
 */
export interface ReadOptions {
  /** The top-level Y.Map that holds the store. The default is `'frond'`. */
  name?: string
  /** The version of the state's shape. A document that a higher version has opened is refused. */
  version?: number
  /** The classes of instances that the defaults do not hold. */
  classes?: Classes
}

/**
 * The options of `share`.
 *
 * @example
 * const options: ShareOptions<State> = { exclude: ['filter'], text: ['todos.*.notes'] }
 */
export interface ShareOptions<T> extends ReadOptions {
  /** Shares only these paths. */
  include?: readonly PathPattern<T>[]
  /** Shares all but these paths. */
  exclude?: readonly PathPattern<T>[]
  /** The strings that merge letter by letter. */
  text?: readonly PathPattern<T>[]
  /**
   * Settles once the document has loaded. Only then are the defaults written, and only those that it lacks. Edits are
   * shared meanwhile.
   */
  ready?: PromiseLike<unknown>
  /** Hears each new error. The default is `console.error`. */
  onError?: (error: ShareError) => void
}

/**
 * What went wrong, as `onError` and `error` give it.
 *
 * @example
 * if (link.error?.kind === 'newer') offerReload()
 */
export interface ShareError extends Error {
  /**
   * - `newer`: the document has a newer format or version. Sharing has stopped.
   * - `unreadable`: part of the document is not what Frond writes. That part is skipped.
   * - `value`: the store holds something that cannot be shared. It stays local.
   * - `guard`: a guard threw at an incoming edit. The edit stands.
   */
  readonly kind: 'newer' | 'unreadable' | 'value' | 'guard'
  /** Where a `value` is, from the store's root. */
  readonly path?: readonly unknown[]
}

/**
 * The reactive result of `share`. Its methods are bound.
 *
 * @example
 * effect(() => (banner.hidden = link.status !== 'error'))
 */
export interface Sharing {
  /** Says nothing of the connection, which is the provider's. */
  readonly status: 'ready' | 'error' | 'disposed'
  /** Set while the status is `error`. */
  readonly error: ShareError | undefined
  /** Writes pending edits into the document now, or inside a change set as soon as that ends. */
  readonly flush: () => void
  /** Writes what is pending, and stops. The store and the document stay as they are. */
  readonly dispose: () => void
}

/** The options, for a store of any type. */
export type Options = Omit<ShareOptions<unknown>, 'include' | 'exclude' | 'text'> &
  Partial<Record<'include' | 'exclude' | 'text', readonly unknown[]>>
