// The "Try" cards, one for each feature.
import { effect } from '@frond/core'
import { addUrgentTodo } from '../store/deadlines.js'
import { isSaving, tickAllAndSave } from '../store/optimistic.js'
import { maxTitleLength, state } from '../store/state.js'
import { loadSuggestions } from '../store/suggestions.js'
import { addTodo } from '../store/todos.js'
import { visible } from '../store/visible.js'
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

  onClick('#try-attach', () => chooseAttachment(visible[0]))
  effect(() => setAvailable('#try-attach', visible.length > 0))

  onClick('#try-suggestions', loadSuggestions)
  connectSwitch('#fail-suggestions', state.suggestions).addEventListener('change', () => loadSuggestions())

  onClick('#try-optimistic', tickAllAndSave)
  connectSwitch('#fail-save', state.server)
  effect(() => {
    setAvailable('#try-optimistic', state.remaining > 0 && !isSaving())
    element('#try-optimistic').textContent = isSaving() ? 'Saving…' : 'Tick all and save'
  })
}
