import { action } from '@frond/core'
import * as v from 'valibot'
import { delay } from './delay.js'
import { state } from './state.js'

const timeout = 8000
const titleList = v.pipe(v.string(), v.parseJson(), v.array(v.pipe(v.string(), v.trim(), v.nonEmpty())))

async function request(): Promise<{ response: Response; text: string }> {
  try {
    const signal = AbortSignal.timeout(timeout)
    const response = await fetch('suggestions.json', { cache: 'no-cache', signal })
    return { response, text: await response.text() }
  } catch (cause) {
    throw new Error('The server did not answer.', { cause })
  }
}

async function fetchTitles(failing: boolean): Promise<string[]> {
  // Without the delay, nobody would see a loading state on localhost.
  const [{ response, text }] = await Promise.all([request(), delay(700)])
  if (failing) throw new Error('The request failed (simulated).')
  if (!response.ok) throw new Error(`The server answered ${response.status}.`)
  const titles = v.safeParse(titleList, text)
  if (!titles.success) throw new Error('The answer was not a list of titles.')
  return [...new Set(titles.output)]
}

/** Puts the promise itself in the store. Each framework awaits it in its own way. */
export const loadSuggestions = action(() => {
  state.suggestions.attempt++
  state.suggestions.titles = fetchTitles(state.suggestions.failing)
}, 'Load suggestions')
