import { createJSONStorage, persist } from 'zustand/middleware'
import { createStore } from 'zustand/vanilla'

export default {
  persisted(storage) {
    const options = { name: 'app', storage: createJSONStorage(() => storage) }
    const { getState, setState } = createStore(persist(() => ({ todos: [] }), options))
    const todos = () => getState().todos
    return {
      todos,
      fill: (todos) => setState({ todos }),
      toggle: (i) => void setState({ todos: todos().with(i, { ...todos()[i], done: !todos()[i].done }) }),
    }
  },
}
