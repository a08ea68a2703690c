import { AsyncLocalStorage } from 'node:async_hooks'
import { snapshot } from '@frond/core'
import type { Shop } from './shop'

/** On the server: the store of the request that the calling code is answering. */
export const requestShop = new AsyncLocalStorage<Shop>()

export const getShop = () => requestShop.getStore()!

export const getServerState = () => snapshot(getShop())
