import { proxyWithHistory } from 'valtio-history'
import { plain } from './plain.js'

export default {
  ...plain,
  history(data, limit) {
    // Saving by hand makes each write one step, with no wait for a microtask.
    const history = proxyWithHistory(data, { skipSubscribe: true })
    return {
      state: () => history.value,
      toggle(i) {
        plain.toggle(history.value, i)
        history.saveHistory()
        if (history.historyNodeCount > limit + 1) history.remove(0)
      },
      undo: history.undo,
    }
  },
}
