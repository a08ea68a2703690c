import { proxy, type Ref } from '@frond/core'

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

/** Whether the panes can show it. In a room, the list holds whatever another client has sent. */
function isShowable(item: unknown): boolean {
  const { id, title, done, deadline } = Object(item)
  const hasText = typeof id === 'string' && typeof title === 'string'
  return hasText && typeof done === 'boolean' && (deadline === undefined || isTime(deadline))
}

/** The one store. Every pane reads it, and anything may write to it. */
export const state = proxy({
  todos: starterTodos(),
  filter: 'all' as Filter,
  now: Date.now(),
  notice: null as Notice | null,
  suggestions: { attempt: 0, failing: false, titles: Promise.resolve<string[]>([]) },
  server: { saving: false, failing: true },

  /** The same list as `todos`, except in the moment before a malformed one is repaired. */
  get showable(): Todo[] {
    return this.todos.every(isShowable) ? this.todos : this.todos.filter(isShowable)
  },
  get visible(): Todo[] {
    if (this.filter === 'all') return this.showable
    return this.showable.filter((todo) => todo.done === (this.filter === 'completed'))
  },
  get remaining(): number {
    return this.showable.filter((todo) => !todo.done).length
  },
  get completed(): number {
    return this.showable.length - this.remaining
  },
})

export function notify(tone: Notice['tone'], text: string): void {
  state.notice = { tone, text }
}
