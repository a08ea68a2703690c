/**
 * What the workloads do to a store, for the libraries whose stores are read and written as plain objects.
 * A library spreads this, adds `wrap` and `effect`, and replaces what its docs would have written otherwise.
 * A process loads one library only, so sharing these functions does not make their call sites polymorphic.
 *
 * Effects have run by the time that a write returns, or that the promise it returns has settled.
 */
export const plain = {
  /** Runs `create`, which makes effects, under whatever owner they need. */
  scope: (create) => create(),
  /** Readies an object to be held in several places. */
  share: (object) => object,

  row: (state, i) => state.todos[i],
  rank: (state, i) => state.todos[i].owner.rank,
  idAt: (state, i) => state.todos[i].id,
  readRow: ({ id, title, done, owner }) => id + title.length + Number(done) + owner.name.length + owner.rank,
  showRow: (row) => row.title.length > 0 && row.done,
  countDone: (state) => state.todos.filter((row) => row.done).length,
  ids: (state) => state.todos.map((row) => row.id),
  getKey: (state, key) => state.record[key],

  ...writes((write) => write),
}

/** The writes, each passed through `decorate`: an action, a batch or a flush. */
export function writes(decorate) {
  return {
    toggle: decorate(toggle),
    rotate: decorate(rotate),
    setKey: decorate(setKey),
    setRank: decorate((state, i, rank) => void (state.todos[i].owner.rank = rank)),
    replaceRow: decorate((state, i, row) => void (state.todos[i] = row)),
    push: decorate((state, row) => void state.todos.push(row)),
    pop: decorate((state) => void state.todos.pop()),
    mapSet: decorate((map, key, value) => void map.set(key, value)),
    setAdd: decorate((set, member) => void set.add(member)),
    setDelete: decorate((set, member) => void set.delete(member)),
  }
}

export function toggle(state, i) {
  const row = state.todos[i]
  row.done = !row.done
}

export function rotate({ todos }) {
  todos.push(todos.shift())
}

export function setKey(state, key, value) {
  state.record[key] = value
}
