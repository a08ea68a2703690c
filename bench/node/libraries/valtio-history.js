import { proxyWithHistory } from 'valtio-history'
import { plain } from './plain.js'

export default {
  ...plain,
  history(data, limit) {
    // Saving by hand makes each write one step, with no wait for a microtask.
    const history = proxyWithHistory(data, { skipSubscribe: true })
    function edit(write) {
      write(history.value)
      history.saveHistory()
      if (history.historyNodeCount > limit + 1) history.remove(0)
    }
    return {
      state: () => history.value,
      toggle: (i) => edit((state) => plain.toggle(state, i)),
      edit,
      undo: history.undo,
    }
  },
}
