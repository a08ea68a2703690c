import type { Plugin } from 'vue'
import { enableTracking } from './tracker.js'

/**
 * Makes Vue know stores before any component runs, so that `ref`, `reactive` and `provide` take them as they are.
 *
 * @example
 * createApp(App).use(frond).mount('#app')
 */
export const frond: Plugin<[]> = { install: enableTracking }
