import { getSnapshot, onPatch, recordPatches, types } from 'mobx-state-tree'
import { plain, toggle } from './plain.js'

const Owner = types.model({ name: types.string, rank: types.number })
const Row = types.model({ id: types.number, title: types.string, done: types.boolean, owner: Owner })
const State = types.model({ todos: types.array(Row) }).actions((self) => ({
  toggle: (i) => toggle(self, i),
  act: (write) => write(),
}))

/** Runs `write`, undoes it if it throws, and returns the recorder that can undo it later. */
function record(state, write) {
  const recorder = recordPatches(state)
  try {
    write()
  } catch (error) {
    recorder.stop()
    recorder.undo()
    throw error
  }
  recorder.stop()
  return recorder
}

// The `atomic` and `UndoManager` middlewares do not support this major version, so both are made here from
// the patch recorder.
export default {
  ...plain,
  wrap: (data) => State.create(data),
  toggle: (state, i) => state.toggle(i),
  snapshot: getSnapshot,
  subscribe: onPatch,
  transaction: (state, write) => record(state, () => state.act(write)),
  history(data, limit) {
    const state = State.create(data)
    const steps = []
    function addStep(write) {
      steps.push(record(state, write))
      if (steps.length > limit) steps.shift()
    }
    return {
      state: () => state,
      toggle: (i) => addStep(() => state.toggle(i)),
      edit: (write) => addStep(() => state.act(() => write(state))),
      undo: () => steps.pop().undo(),
    }
  },
}
