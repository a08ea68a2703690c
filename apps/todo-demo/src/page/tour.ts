// The "Try" cards, one for each feature.
import { effect } from '@frond/core'
import { addUrgentTodo } from '../store/deadlines.js'
import { completeAllOptimistically } from '../store/optimistic.js'
import { state } from '../store/state.js'
import { loadSuggestions } from '../store/suggestions.js'
import { addTodo, maxTitleLength } from '../store/todos.js'
import { element, onClick, setAvailable } from './dom.js'
import { chooseAttachment } from './handlers.js'

function connectSwitch(selector: string, target: { failing: boolean }): HTMLInputElement {
  const input = element<HTMLInputElement>(selector)
  input.addEventListener('change', () => (target.failing = input.checked))
  effect(() => void (input.checked = target.failing))
  return input
}

export function connectTour(): void {
  onClick('#try-deadline', () => addUrgentTodo('Take the tea out', 10))
  onClick('#try-guard', () => addTodo('A very long title, '.repeat(maxTitleLength / 10)))

  onClick('#try-attach', () => chooseAttachment(state.visible[0]))
  effect(() => setAvailable('#try-attach', state.visible.length > 0))

  onClick('#try-suggestions', loadSuggestions)
  connectSwitch('#fail-suggestions', state.suggestions).addEventListener('change', () => loadSuggestions())

  onClick('#try-optimistic', completeAllOptimistically)
  connectSwitch('#fail-save', state.server)
  effect(() => {
    setAvailable('#try-optimistic', state.remaining > 0 && !state.server.saving)
    element('#try-optimistic').textContent = state.server.saving ? 'Saving…' : 'Tick all and save'
  })
}
