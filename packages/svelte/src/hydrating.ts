// Svelte repairs most of what differs from the server's HTML, but keeps a stale `src`, `href` or `{@html}`. It has no
// public way to ask whether it is hydrating, so this asks a function that its compiled templates call.

// @ts-expect-error -- Svelte ships no types for it.
import * as runtime from 'svelte/internal/client'

/** A node's sibling at no distance is that node, except in hydration, which goes by a cursor of its own. */
export const isHydrating = (): boolean => Boolean(runtime.sibling?.(null, 0))
