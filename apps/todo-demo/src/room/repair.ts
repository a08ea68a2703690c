// Anyone with the link can write anything to a room, and two people who reset it at once both add the same ids.
// Every client repairs what it finds. Their repairs merge like any other edits.
import { action, effect, liveGroups } from '@frond/core'
import { count } from '../store/labels.js'
import { isTime, isTodo, maxTitleLength, newId, notify, state, type Todo } from '../store/state.js'

function mend(todo: Todo): void {
  todo.title = todo.title.slice(0, maxTitleLength)
  todo.done = todo.done === true
  if (!isTime(todo.deadline)) delete todo.deadline
  if (!(todo.file instanceof File)) delete todo.file
}

const repair = action(() => {
  const faults = state.todos.filter((item) => !isTodo(item)).length
  const seen = new Set<unknown>()
  for (let index = 0; index < state.todos.length; index++) {
    const todo = state.todos[index]
    if (typeof todo?.title !== 'string' || seen.has(todo)) {
      state.todos.splice(index--, 1)
      continue
    }
    if (typeof todo.id !== 'string' || seen.has(todo.id)) todo.id = newId()
    seen.add(todo).add(todo.id)
    mend(todo)
  }
  if (faults > 0) notify('error', `The room had ${count(faults, 'malformed todo')}, now repaired or removed.`)
}, 'Repair')

/** What an effect writes in answer to someone else's edit is no undo step. */
export function keepRepaired(): void {
  const byId = liveGroups(state.todos, { where: isTodo, by: (todo) => todo.id })
  effect(() => void (byId.size < state.todos.length && repair()))
}
