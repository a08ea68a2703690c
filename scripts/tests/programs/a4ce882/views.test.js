import { inspect, proxyOf } from '@frond/core'
import * as frondReact from '@frond/react'
import * as frondSolid from '@frond/solid'
import * as frondVue from '@frond/vue'
import * as React from 'react'
import { createRoot } from 'react-dom/client'
import { For } from 'solid-js'
import solidElement from 'solid-js/h'
import { render } from 'solid-js/web'
import { mount, unmount } from 'svelte'
import { expect, test, vi } from 'vitest'
import * as Vue from 'vue'
import { createGarden } from './garden.js'
import SvelteGarden from './Garden.svelte'

/** Each shows the garden in `target`, and returns the function that takes it away. */
const views = {
  react(garden, target) {
    const h = React.createElement
    const Row = React.memo(({ plant }) => {
      const { name, watered } = frondReact.useSnapshot(plant)
      return h('button', { onClick: () => plant.water() }, `${name} ${watered}`)
    })
    function Garden() {
      const [owner] = frondReact.usePath(garden, 'owner.name')
      const dry = frondReact.useSelector(() => garden.dry)
      const { plants } = frondReact.useSnapshot(garden)
      const rows = plants.map((plant) => h(Row, { key: plant.id, plant: proxyOf(plant) }))
      return h('div', null, h('p', null, `${owner}: ${dry} dry`), rows)
    }
    const root = createRoot(target)
    root.render(h(Garden))
    return () => root.unmount()
  },

  vue(garden, target) {
    const { h } = Vue
    const row = (plant) =>
      h('button', { key: plant.id, onClick: () => plant.water() }, `${plant.name} ${plant.watered}`)
    const app = Vue.createApp({
      setup() {
        const store = frondVue.useStore(garden)
        const owner = frondVue.usePath(garden, 'owner.name')
        const dry = frondVue.useSelector(() => store.dry)
        return () => [h('p', `${owner.value}: ${dry.value} dry`), store.plants.map(row)]
      },
    })
    app.mount(target)
    return () => app.unmount()
  },

  svelte(garden, target) {
    const component = mount(SvelteGarden, { target, props: { garden } })
    return () => unmount(component)
  },

  solid(garden, target) {
    const h = solidElement
    const row = (plant) =>
      h('button', { onClick: () => plant.water() }, () => `${plant.name} ${plant.watered}`)
    function Garden() {
      const store = frondSolid.useStore(garden)
      const [owner] = frondSolid.usePath(garden, 'owner.name')
      const dry = frondSolid.useSelector(() => store.dry)
      const heading = h('p', () => `${owner()}: ${dry()} dry`)
      return h('div', heading, h(For, { each: () => store.plants }, row))
    }
    return render(h(Garden), target)
  },
}

test('four frameworks show one garden, and each sees the writes of the others', async () => {
  const { garden, sow, uproot } = createGarden()
  const panes = Object.values(views).map((view) => {
    const target = document.body.appendChild(document.createElement('div'))
    return { target, stop: view(garden, target) }
  })
  const textsIn = ({ target }) => [...target.querySelectorAll('p, button')].map((node) => node.textContent)
  const allShow = (...texts) =>
    vi.waitFor(() => expect(panes.map(textsIn)).toEqual(panes.map(() => texts)), { timeout: 20_000 })

  await allShow('Ada: 2 dry', 'Fern 0', 'Moss 0')
  for (const { target } of panes) target.querySelector('button').click()
  await allShow('Ada: 1 dry', 'Fern 4', 'Moss 0')
  sow(3, 'Ivy')
  uproot(garden.plants[0])
  garden.owner = { name: 'Grace' }
  await allShow('Grace: 2 dry', 'Moss 0', 'Ivy 0')

  for (const { stop } of panes) stop()
  // Only the guard is left.
  await vi.waitFor(() => expect(inspect(garden).listeners).toBe(1), { timeout: 20_000 })
})
