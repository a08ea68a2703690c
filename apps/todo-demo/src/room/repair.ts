// Anyone with the link can write anything to a room, and even sound edits can merge into two todos with one id.
// Every client repairs what it finds. Their repairs merge like any other edits.
import { subscribe, transaction } from '@frond/core'
import { history } from '../store/history.js'
import { count } from '../store/labels.js'
import { isTime, newId, notify, state, type Todo } from '../store/state.js'
import { maxTitleLength } from '../store/todos.js'

const fields = ['id', 'title', 'done', 'deadline', 'file']

const hasTitle = (item: unknown): boolean =>
  Object(item).constructor === Object && typeof Object(item).title === 'string'

/** Returns whether there was anything to repair. */
function repairFields(todo: Todo): boolean {
  const strays = Object.keys(todo).filter((key) => !fields.includes(key))
  if (todo.deadline !== undefined && !isTime(todo.deadline)) strays.push('deadline')
  if (todo.file !== undefined && !(todo.file instanceof File)) strays.push('file')
  if (strays.length === 0 && typeof todo.done === 'boolean' && todo.title.length <= maxTitleLength)
    return false
  for (const key of strays) Reflect.deleteProperty(todo, key)
  todo.done = todo.done === true
  todo.title = todo.title.slice(0, maxTitleLength)
  return true
}

function repair(): void {
  const seen = new Set<unknown>()
  const unusable: number[] = []
  let repaired = 0
  for (const [index, todo] of state.todos.entries()) {
    if (!hasTitle(todo) || seen.has(todo)) {
      unusable.unshift(index)
      continue
    }
    if (typeof todo.id !== 'string' || seen.has(todo.id)) todo.id = newId()
    seen.add(todo).add(todo.id)
    if (repairFields(todo)) repaired++
  }
  for (const index of unusable) state.todos.splice(index, 1)
  const faults = repaired + unusable.length
  if (faults > 0) notify('error', `The room had ${count(faults, 'malformed todo')}, now repaired or removed.`)
}

/** Repairs the list as soon as it changes, which is before React, Vue and Svelte render it. */
export function keepRepaired(): void {
  subscribe(state.todos, () => history.ignore(() => transaction(repair, 'Repair')), { sync: true })
}
