import { startApplication } from './support/angular.js'
import { computed, effect } from '@angular/core'
import { injectSelector, injectSnapshot } from '@frond/angular'
import { describeMistakesInReactions } from '../../core/tests/support/reactions.js'

const { act, inService } = startApplication()

/** `setUp` gives the function that one of Angular's effects runs. */
const inEffect = (setUp) => (state, run) => {
  const [, destroy] = inService(() => {
    const read = setUp(state, run)
    effect(() => {
      // An error that an effect lets out ends that round of change detection, with or without a store.
      try {
        read()
      } catch (error) {
        console.error(error)
      }
    })
  })
  return destroy
}

describeMistakesInReactions({
  reactions: {
    'a selector': inEffect((state, run) => injectSelector(() => run(state))),
    'a computed': inEffect((state, run) => {
      const shown = injectSnapshot(state)
      return computed(() => run(shown()))
    }),
    'an effect': inEffect((state, run) => {
      const shown = injectSnapshot(state)
      return () => run(shown())
    }),
  },
  act,
})
