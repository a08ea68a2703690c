import { action, liveList, watch } from '@frond/core'
import { command } from './command.js'
import { duration } from './labels.js'
import { active, newId, state, type Todo } from './state.js'
import { lastAdded, requireListed } from './todos.js'

export const overdue = 'Overdue'

/** Reads the clock only for an open todo with a deadline, so that ticks wake no other row. */
export function countdown(todo: Todo): string | undefined {
  if (!todo.deadline || todo.done) return undefined
  const seconds = Math.ceil((Date.parse(todo.deadline) - state.now) / 1000)
  return seconds > 0 ? duration(seconds) : overdue
}

/** On a whole second, as the clock's ticks are, so that a todo turns overdue on time. */
export const secondsFromNow = (seconds: number): Date =>
  new Date((Math.floor(Date.now() / 1000) + seconds) * 1000)

export const setDeadline = command('Set deadline', (todo: Todo, time: Date) => {
  requireListed(todo)
  state.now = Date.now()
  todo.deadline = time.toISOString()
})

export const clearDeadline = command('Clear deadline', (todo: Todo) => {
  delete todo.deadline
})

export const addUrgentTodo = command('Add with deadline', (title: string, seconds: number) => {
  state.now = Date.now()
  state.todos.unshift({ id: newId(), title, done: false, deadline: secondsFromNow(seconds).toISOString() })
  lastAdded.value = [state.todos[0]]
})

const counting = liveList(active, {
  where: ({ deadline }) => deadline !== undefined && Date.parse(deadline) > state.now,
})

let timer: ReturnType<typeof setTimeout> | undefined

// A plain timer writes to the store, from outside any component.
const tick = action(() => {
  timer = setTimeout(tick, 1000 - (Date.now() % 1000))
  state.now = Date.now()
}, 'Tick')

// The clock rests while nothing counts down, which keeps DevTools' log quiet.
watch(
  () => counting.length > 0,
  (isCounting) => (isCounting ? tick() : clearTimeout(timer)),
  { immediate: true },
)
