import { action } from '@frond/core'
import { delay } from './delay.js'
import { state } from './state.js'

async function fetchTitles(failing: boolean): Promise<string[]> {
  // Without the delay, nobody would see a loading state on localhost.
  const [response] = await Promise.all([fetch('suggestions.json', { cache: 'no-cache' }), delay(700)])
  if (failing) throw new Error('The request failed (simulated).')
  if (!response.ok) throw new Error(`The server answered ${response.status}.`)
  return response.json()
}

/** Puts the promise itself in the store. Each framework awaits it in its own way. */
export const loadSuggestions = action(() => {
  state.suggestions.attempt++
  state.suggestions.titles = fetchTitles(state.suggestions.failing)
}, 'Load suggestions')
