/** The table's writes, for any store that is written as a plain object. `batch` makes each of them one change. */
export function mutableActions(state, batch = (write) => write()) {
  return {
    rename: (i, title) => batch(() => void (state.todos[i].title = title)),
    renameEvery: (stride, title) =>
      batch(() => {
        const { todos } = state
        for (let i = 0, { length } = todos; i < length; i += stride) todos[i].title = title
      }),
    swap: (i, j) => batch(() => swap(state.todos, i, j)),
    remove: (i) => batch(() => void state.todos.splice(i, 1)),
    append: (row) => batch(() => void state.todos.push(row)),
  }
}

export function swap(list, i, j) {
  const first = list[i]
  list[i] = list[j]
  list[j] = first
}
