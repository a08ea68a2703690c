import * as adapter from '@frond/vue'
import { createApp, h, shallowReactive } from 'vue'
import { actAndWait, describeConformance, describeMistakes } from '../../core/conformance/index.js'

const components = import.meta.glob('./components/*.vue', { eager: true, import: 'default' })

describeConformance({
  mount(name, initial, container) {
    const props = shallowReactive({ ...initial })
    const app = createApp(() => h(components[`./components/${name}.vue`], props))
    app.mount(container)
    return { update: (next) => Object.assign(props, next), unmount: () => app.unmount() }
  },
  act: actAndWait,
})

describeMistakes(adapter, (use) => use().value)
