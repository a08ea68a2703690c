import { proxy } from '@frond/core'

export interface Todo {
  title: string
  done: boolean
}

/** The store that the adapters' type tests share. */
export const state = proxy({
  user: { name: 'Ada', address: undefined as { city: string } | undefined },
  todos: [] as Todo[],
  post: Promise.resolve({ title: 'Ferns' }),
})
