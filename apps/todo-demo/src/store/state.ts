import { liveList, proxy, type Ref } from '@frond/core'

export interface Todo {
  id: string
  title: string
  done: boolean
  /** An ISO 8601 time. */
  deadline?: string
  /** A ref is never copied or stored, so an attachment lasts as long as its tab. */
  file?: Ref<File, { name: string; size: number }>
}

export interface Notice {
  tone: 'info' | 'error'
  text: string
}

export const filters = [
  { name: 'all', label: 'All', href: '#/' },
  { name: 'active', label: 'Active', href: '#/active' },
  { name: 'completed', label: 'Completed', href: '#/completed' },
] as const

export type Filter = (typeof filters)[number]['name']

/** The ids are fixed, so that two new tabs agree that these are the same todos. */
export const starterTodos = (): Todo[] => [
  { id: 'store', title: 'Make one store', done: true },
  { id: 'tick', title: 'Tick me in any list', done: false },
  { id: 'edit', title: 'Double-click to edit me', done: false },
  { id: 'fern', title: 'Water the fern', done: false },
]

export const newId = (): string => Math.random().toString(36).slice(2, 10)

export const isTime = (value: unknown): boolean =>
  typeof value === 'string' && !Number.isNaN(Date.parse(value))

/** Guards check loaded todos too, so lowering this would lock visitors out of their saved lists. */
export const maxTitleLength = 120

/** In a room, the list holds whatever another client has sent, until it is repaired. */
export function isTodo(item: unknown): boolean {
  const { id, title, done, deadline, file } = Object(item)
  return (
    typeof id === 'string' &&
    typeof title === 'string' &&
    title.length <= maxTitleLength &&
    typeof done === 'boolean' &&
    (deadline === undefined || isTime(deadline)) &&
    (file === undefined || file instanceof File)
  )
}

const todos = proxy(starterTodos())

/** A live list looks only at the todo that has changed, however many there are. */
export const active = liveList(todos, { where: (todo) => isTodo(todo) && !todo.done })

/** The one store. Every pane reads it, and anything may write to it. */
export const state = proxy({
  todos,
  filter: 'all' as Filter,
  now: Date.now(),
  notice: null as Notice | null,
  suggestions: { attempt: 0, failing: false, titles: Promise.resolve<string[]>([]) },
  server: { saving: false, failing: true },

  get remaining(): number {
    return active.length
  },
  get completed(): number {
    return this.todos.length - this.remaining
  },
})

export function notify(tone: Notice['tone'], text: string): void {
  state.notice = { tone, text }
}
