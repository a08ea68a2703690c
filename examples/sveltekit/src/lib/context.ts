import type { Snapshot } from '@frond/core'
import { createContext } from 'svelte'
import type { Shop } from './shop'

export const [getShop, setShop] = createContext<Shop>()

/** The shop as the server rendered it, for a part that hydrates late. */
export const [getServerState, setServerState] = createContext<Snapshot<Shop>>()
