/**
 * Islands share no context, so they ask here. Each build keeps only its own branch.
 *
 * Any island may hydrate after another has written, so each renders `getServerState()` until it is mounted.
 */
export const { getShop, getServerState } = import.meta.env.SSR
  ? await import('./request-shop')
  : await import('./browser-shop')
