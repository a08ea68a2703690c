import 'zone.js'
import { component, startApplication } from './support/angular.js'
import { inject, NgZone, provideZoneChangeDetection } from '@angular/core'
import { injectPromise, injectSnapshot } from '@frond/angular'
import { proxy } from '@frond/core'
import { expect, it } from 'vitest'
import { describeConformance } from '../../core/conformance/index.js'
import { components } from './support/components.js'

const { mount, act, inService } = startApplication(provideZoneChangeDetection())

describeConformance({ mount: (name, props, container) => mount(components[name], props, container), act })

it("shows a write from inside Angular's zone, and one from outside", async () => {
  const store = proxy({ count: 0 })
  const Count = component(
    { template: '{{ state().count }}' },
    class {
      state = injectSnapshot(store)
    },
  )
  const { element } = mount(Count)
  const [zone] = inService(() => inject(NgZone))
  expect(zone.run(() => NgZone.isInAngularZone())).toBe(true)

  await act(() => zone.run(() => store.count++))
  expect(element.textContent).toBe('1')
  await act(() => zone.runOutsideAngular(() => store.count++))
  expect(element.textContent).toBe('2')
})

it("follows zone.js's promises and the engine's own", async () => {
  const store = proxy({ patched: Promise.resolve('ferns'), native: (async () => 'mosses')() })
  expect(store.patched.constructor).not.toBe(store.native.constructor)
  const [results] = inService(() => [injectPromise(() => store.patched), injectPromise(() => store.native)])
  for (const result of results) result()

  await act()
  expect(results.map((result) => result().value)).toEqual(['ferns', 'mosses'])
})
