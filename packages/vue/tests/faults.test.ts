import { useSelector, useStore } from '@frond/vue'
import { computed, createApp, effectScope, h, watch, watchEffect, watchSyncEffect } from 'vue'
import { actAndWait } from '../../core/conformance/index.js'
import { describeMistakesInReactions } from '../../core/tests/support/reactions.js'

const inComponent = (setUp) => (state, run) => {
  const app = createApp({ setup: () => setUp(() => run(useStore(state))) ?? (() => null) })
  // Without a handler, Vue's development build rethrows from its scheduler, and drops the other updates.
  app.config.errorHandler = () => {}
  app.mount(document.createElement('div'))
  return () => app.unmount()
}

const showing = (result) => () => h('p', result.value)

describeMistakesInReactions({
  reactions: {
    'a render': inComponent((read) => () => h('p', read())),
    'a computed': inComponent((read) => showing(computed(read))),
    'a selector': inComponent((read) => showing(useSelector(read))),
    'a watcher': inComponent((read) => void watchEffect(read)),
    'a sync watcher outside a component'(state, run) {
      const scope = effectScope()
      scope.run(() => watchSyncEffect(() => run(useStore(state))))
      return () => scope.stop()
    },
    "a sync watcher's callback": (state, run) =>
      watch(
        () => useStore(state).trigger,
        () => run(state),
        { flush: 'sync' },
      ),
  },
  act: actAndWait,
})
