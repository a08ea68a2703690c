import { inspect } from '@frond/core'
import { keptStore } from './kept-store.js'

export interface Plant {
  id: number
  name: string
}

/** What the pages for Lit and Preact show: a title with a field for it, and a list with a component for each row. */
export const state = keptStore({
  title: 'Garden',
  look: { color: 'green' },
  plants: [
    { id: 1, name: 'Fern' },
    { id: 2, name: 'Moss' },
  ] as Plant[],
})

/** Each component adds its name as it renders. */
export const renders: string[] = []

const countSignals = (): number =>
  [state, state.look, state.plants, ...state.plants].reduce((sum, part) => sum + inspect(part).signals, 0)

Object.assign(globalThis, { renders, countSignals })
