// A library's module. declarations.test.ts also compiles it with declarations on, against the built package.

import { clone, computed, promiseState, proxy, proxyOf, ref, signalAt, snapshot } from '@frond/core'
import type { Path, Ref, Snapshot } from '@frond/core'

export type Json = string | number | boolean | null | Json[] | { [key: string]: Json }

export interface Component {
  (props: { children?: Component[] }): Component | string
  parent?: Component
  element: HTMLElement
}

export interface Panel {
  view: Ref<Component>
  settings: Json
  panels: Panel[]
  byName: Map<string, Panel>
  loading?: Promise<Json>
}

declare const panel: Panel
declare const component: Component

export const state = proxy(panel)
export const inferred = proxy({
  view: ref(component),
  label: ref(component, (it) => it.name),
  data: null as Json,
})

export const frozen = snapshot(state)
export const settled = snapshot(state, { suspense: true })
export const frozenInferred = snapshot(inferred)
export const { settings, view } = frozen
export const copy = clone(frozen)
export const live = proxyOf(frozen.panels[0])
export const loading = promiseState(state.loading)
export const count = computed(() => snapshot(state.panels))
export const theme = signalAt(state, 'settings.theme.colour')
export const nestedView = signalAt(state, ['panels', 0, 'panels', 1, 'view'])
export const paths: Path<Panel>[] = ['view', 'panels.0.settings', ['byName', 'left', 'view']]

export const stillJson: Snapshot<Json> = settings
export const stillComponent: Component = view
export const freeze = <T extends object>(store: T) => snapshot(store)

// @ts-expect-error A path does not lead into a ref.
signalAt(state, 'view.parent')
