import { persist, type Persistence } from '@frond/core/persist'
import { todoList, version } from './schema.js'
import { state } from './state.js'

/** Loads the todos from localStorage, saves each change, and follows other tabs. A room keeps its own. */
export const keepTodos = (): Persistence =>
  persist(state, {
    key: 'frond-todos',
    version,
    include: ['todos'],
    schema: todoList,
    // The page shows `storage.error`, so it need not be logged.
    onError: () => {},
  })
