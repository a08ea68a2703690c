import { AsyncLocalStorage } from 'node:async_hooks'
import type { Shop } from './shop'

/** On the server: the store of the request that the calling code is answering. */
export const requestShop = new AsyncLocalStorage<Shop>()
