import { createEffect, createResource, createSignal, ErrorBoundary, Suspense } from 'solid-js'
import { createStore } from 'solid-js/store'

export { batch, startTransition } from 'solid-js'
export * as web from 'solid-js/web'

/** Ways to keep an object in Solid's own state. Each returns an accessor. */
export const holders = {
  signal: (item) => createSignal(item)[0],
  store(item) {
    const [held] = createStore({ item })
    return () => held.item
  },
}

export const providerOf = (context) => context.Provider

export const observe = (read, listener) => createEffect(() => void listener(read()))

export const createAsync = (read) => createResource(read, (promise) => promise)[0]

export const Boundary = (props) => (
  <ErrorBoundary fallback={(error, reset) => <button onClick={reset}>{error.message}</button>}>
    <Suspense fallback="Loading">{props.children}</Suspense>
  </ErrorBoundary>
)
