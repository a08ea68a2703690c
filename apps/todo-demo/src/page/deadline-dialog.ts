import { clearDeadline, secondsFromNow, setDeadline } from '../store/deadlines.js'
import type { Todo } from '../store/state.js'
import { element } from './dom.js'

/** A `datetime-local` field takes the local time, with no zone. */
const localTime = (time: Date): string =>
  new Date(time.getTime() - time.getTimezoneOffset() * 60_000).toISOString().slice(0, 16)

export function chooseDeadline(todo: Todo): void {
  const dialog = element<HTMLDialogElement>('#deadline')
  const field = element<HTMLInputElement>('#deadline-time')
  field.value = localTime(todo.deadline ? new Date(todo.deadline) : secondsFromNow(24 * 60 * 60))
  // The field has no seconds, so a deadline that is set again untouched would lose its own.
  const untouched = todo.deadline && field.value
  element('#deadline-todo').textContent = todo.title
  element('#deadline-clear').hidden = !todo.deadline

  dialog.onsubmit = ({ submitter }) => {
    const { value, dataset } = submitter as HTMLButtonElement
    if (dataset.seconds) setDeadline(todo, secondsFromNow(Number(dataset.seconds)))
    else if (value === 'set' && field.value !== untouched) setDeadline(todo, new Date(field.value))
    else if (value === 'clear') clearDeadline(todo)
  }
  dialog.showModal()
}
