import { batch, proxy } from '@frond/core'
import { mutableActions } from './actions.js'

/** Frond's side of the table in a framework whose adapter has `useStore`. */
export const frondApp = (useStore, mount) => (data, container) => {
  const state = proxy(data)
  return { ...mutableActions(state, batch), unmount: mount(() => useStore(state), container) }
}
