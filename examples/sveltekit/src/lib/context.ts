import { createContext } from 'svelte'
import type { Shop } from './shop'

export const [getShop, setShop] = createContext<Shop>()
