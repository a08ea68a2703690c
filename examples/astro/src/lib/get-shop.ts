import type { Shop } from './shop'

/** Islands share no context, so they ask here. Each build keeps only its own branch. */
export const getShop: () => Shop = import.meta.env.SSR
  ? await import('./request-shop').then(
      ({ requestShop }) =>
        () =>
          requestShop.getStore()!,
    )
  : await import('./browser-shop').then(
      ({ shop }) =>
        () =>
          shop,
    )
