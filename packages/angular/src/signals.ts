import { assertInInjectionContext, computed, signal, type Signal, type WritableSignal } from '@angular/core'
import { proxy, signalAt, snapshot, type Path, type PathValue, type Snapshot } from '@frond/core'
import {
  checkSelector,
  checkStore,
  promiseReader,
  select,
  selectionReader,
  toValue,
  type MaybeGetter,
  type PromiseResult,
  type SelectorOptions,
} from '@frond/core/adapter'
import { derive, unseen } from './derive.js'

/**
 * A signal of the store's snapshot, which is replaced after a change at any depth.
 *
 * @example
 * readonly todos = injectSnapshot(state.todos) // <p>{{ todos().length }}</p>
 */
export function injectSnapshot<T extends object>(store: MaybeGetter<T>): Signal<Snapshot<T>> {
  assertInInjectionContext(injectSnapshot)
  return derive(() => snapshot(checkStore('injectSnapshot', toValue(store))))
}

/**
 * A signal of a selector's result, which changes only when the result differs. The selector may read stores,
 * inputs and signals of either library. Stores in its result become snapshots.
 *
 * @example
 * readonly isSelected = injectSelector(() => state.selectedId === this.id())
 */
export function injectSelector<T>(selector: () => T, options?: SelectorOptions<T>): Signal<Snapshot<T>> {
  assertInInjectionContext(injectSelector)
  checkSelector('injectSelector', selector, options)
  return derive(selectionReader(selector, { equals: options?.equals }))
}

/**
 * A writable signal of the value at a path, with a snapshot in place of a store. It follows the path when a parent
 * is replaced. `update` starts from what the store holds now.
 *
 * @example
 * readonly name = injectPath(state, 'user.name') // <input [(ngModel)]="name" />
 */
export function injectPath<T extends object, const P extends Path<T>>(
  store: MaybeGetter<T>,
  path: MaybeGetter<P>,
): WritableSignal<Snapshot<PathValue<T, P>>> {
  assertInInjectionContext(injectPath)
  const target = (): { value: unknown } => signalAt(checkStore('injectPath', toValue(store)), toValue(path))
  // Inside a transaction Angular has not been told yet, and must still read back what it has set.
  const writes = signal(0)
  const value = derive(() => {
    writes()
    return select(target().value)
  })
  const set = (next: unknown): void =>
    unseen(() => {
      target().value = next
      writes.update((count) => count + 1)
    })
  // Angular takes any signal with a `set` for a writable one. The brand on its type has no value behind it.
  return Object.assign(value, {
    set,
    update: (change: (current: unknown) => unknown) => unseen(() => set(change(target().value))),
    asReadonly: () => computed(value),
  }) as WritableSignal<Snapshot<PathValue<T, P>>>
}

/**
 * A signal of a promise's `{ status, value, error, latest }`. The selector picks a promise that exists already;
 * it does not start a request.
 *
 * @example
 * readonly post = injectPromise(() => state.post) // <h1>{{ post().latest?.title }}</h1>
 */
export function injectPromise<T>(selector: () => T): Signal<PromiseResult<Awaited<T>>> {
  assertInInjectionContext(injectPromise)
  checkSelector('injectPromise', selector)
  return derive(promiseReader(selector))
}

/**
 * What `injectLocalStore` returns: a signal of a snapshot to show, with the store to write to.
 *
 * @example
 * const increment = (counter: LocalStore<{ count: number }>) => counter.store.count++
 */
export type LocalStore<T extends object> = Signal<Snapshot<T>> & { readonly store: T }

/**
 * A store that belongs to one component. It is made on first use, so `init` may read inputs.
 *
 * @example
 * readonly form = injectLocalStore(() => ({ name: this.name() })) // Show form().name, and set form.store.name.
 */
export function injectLocalStore<T extends object>(init: MaybeGetter<T>): LocalStore<T> {
  assertInInjectionContext(injectLocalStore)
  let store: T | undefined = undefined
  const getStore = (): T => (store ??= unseen(() => proxy(toValue(init))))
  return Object.defineProperty(injectSnapshot(getStore), 'store', { get: getStore }) as LocalStore<T>
}
