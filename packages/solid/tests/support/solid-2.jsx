import { createEffect, createSignal, Errored, Loading } from 'solid-js'

export { createMemo as createAsync, flush as batch } from 'solid-js'
export * as web from '@solidjs/web'

/** A store of Solid 2 wraps whatever it holds in a read-only view, so only a signal will do. */
export const holders = { signal: (item) => createSignal(item)[0] }

/** Every update is one in Solid 2. */
export const startTransition = (write) => write()

export const providerOf = (context) => context

export const observe = (read, listener) => createEffect(read, (value) => void listener(value))

export const Boundary = (props) => (
  <Errored fallback={(error, reset) => <button onClick={reset}>{error().message}</button>}>
    <Loading fallback="Loading">{props.children}</Loading>
  </Errored>
)
