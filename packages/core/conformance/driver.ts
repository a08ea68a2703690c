// The conformance suite knows no framework. Each adapter's tests give it a driver: the components below,
// written in that framework's own idiom. The suite counts work by counting the calls of `show`.

/* eslint-disable @typescript-eslint/no-explicit-any -- each test has a store of another shape */

/**
 * The components that a driver provides, and their props. Each follows a change of `store`, `path` or `arg`.
 *
 * @example
 * const Reader = ({ store, arg, show }: Components['Reader']) => <p>{show(useStore(store), arg)}</p>
 */
export interface Components {
  /** `<p>{show(state, arg)}</p>`, where `state` is `useStore(store)`, or in React `useSnapshot(store)`. */
  Reader: { store: object; arg?: unknown; show(state: any, arg: any): string }
  /** A `<ul>` of `state.rows`, keyed by `id`. Each row is a component of its own: `<li>{show(row)}</li>`. */
  List: { store: { rows: readonly { id: number }[] }; show(row: any): string }
  /** `<p>{show(useSnapshot(store))}</p>` */
  Snapshot: { store: object; show(snapshot: any): string }
  /** `<p>{show(useSelector(() => selector(arg), { equals }))}</p>`, with the selector written inline. */
  Selector: {
    selector(arg: any): unknown
    arg?: unknown
    equals?(previous: any, next: any): boolean
    show(selected: any): string
  }
  /** An `<input>` bound both ways to `usePath(store, path)`. It is empty while the value is `undefined`. */
  Field: { store: object; path: string | readonly PropertyKey[] }
  /** `<p>{show(usePromise(() => selector(arg)))}</p>` */
  Promised: { selector(arg: any): unknown; arg?: unknown; show(result: any): string }
  /** `<button>{label}{count}</button>` on `useLocalStore(init)`. A click adds one to `count`. */
  Counter: { init(): { count: number }; label: string }
}

/**
 * A component that a driver has rendered.
 *
 * @example
 * const mounted: Mounted<Props> = { update: (next) => Object.assign(props, next), unmount }
 */
export interface Mounted<Props> {
  /** Changes some props, as a parent would. */
  update(props: Partial<Props>): void
  unmount(): void
}

/**
 * What the suite needs from a framework.
 *
 * @example
 * const driver: Driver = { mount, act: actAndWait }
 */
export interface Driver {
  /**
   * Set where a memo may still hold what an earlier render read from an unchanged object, as in React. Such a
   * read is dropped only when it next changes, which costs one render.
   */
  readonly keepsEarlierReads?: boolean
  /** Renders a component, outside any strict mode. This, `update` and `unmount` are called inside `act`. */
  mount<Name extends keyof Components>(
    name: Name,
    props: Components[Name],
    container: HTMLElement,
  ): Mounted<Components[Name]>
  /** Runs `work` and awaits it, then waits until the framework has updated the DOM. */
  act(work: () => unknown): Promise<void>
}
