import * as adapter from '@frond/svelte'
import { mount, unmount } from 'svelte'
import { SvelteMap } from 'svelte/reactivity'
import { describe } from 'vitest'
import { actAndWait, describeConformance, describeMistakes } from '../../core/conformance/index.js'

const components = import.meta.glob('./components/**/*.svelte', { eager: true, import: 'default' })

const driverFor = (folder) => ({
  mount(name, initial, target) {
    const values = new SvelteMap(Object.entries(initial))
    const props = {}
    for (const key of values.keys()) Object.defineProperty(props, key, { get: () => values.get(key) })
    const component = components[`${folder}/${name}.svelte`] ?? components[`./components/${name}.svelte`]
    const mounted = mount(component, { target, props })
    return {
      update: (next) => Object.entries(next).forEach(([key, value]) => values.set(key, value)),
      unmount: () => unmount(mounted),
    }
  },
  act: actAndWait,
})

describe('with .current', () => describeConformance(driverFor('./components')))
describe('with $store syntax', () => describeConformance(driverFor('./components/dollar')))

describeMistakes(adapter, (use) => use().current)
