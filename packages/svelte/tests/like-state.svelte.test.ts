import { proxy } from '@frond/core'
import { useStore } from '@frond/svelte'
import { fireEvent, render } from '@testing-library/svelte'
import { tick } from 'svelte'
import { describe, expect, it } from 'vitest'
import { requireQuietConsole } from '../../core/conformance/index.js'
import Pickers from './components/Pickers.svelte'

requireQuietConsole()

describe("bindings whose options are a store's objects", () => {
  async function renderPickers(hasOwnOptions = false) {
    const plants = ['Fern', 'Moss', 'Ivy'].map((name, id) => ({ id, name }))
    const store = proxy({ plants, picked: plants[1], several: [plants[0], plants[2]] })
    const { container } = render(Pickers, { store, options: hasOwnOptions ? plants : store.plants })
    await tick()
    const all = (selector) => [...container.querySelectorAll(selector)]
    const marked = (selector) => all(selector).flatMap((one, at) => (one.selected || one.checked ? at : []))
    const shown = () => ({
      select: marked('select:not([multiple]) option'),
      radios: marked('[type=radio]'),
      multiple: marked('[multiple] option'),
      checkboxes: marked('[type=checkbox]'),
    })
    return { store, all, shown }
  }

  it('show what the store holds, and follow it', async () => {
    const { store, shown } = await renderPickers()
    expect(shown()).toEqual({ select: [1], radios: [1], multiple: [0, 2], checkboxes: [0, 2] })

    store.picked = store.plants[2]
    store.several.splice(0, 1, store.plants[1])
    await tick()
    expect(shown()).toEqual({ select: [2], radios: [2], multiple: [1, 2], checkboxes: [1, 2] })
  })

  it('find the choice among the plain objects that the store was given', async () => {
    const { store, all, shown } = await renderPickers(true)
    expect(shown()).toMatchObject({ select: [1], radios: [1], multiple: [0, 2], checkboxes: [0, 2] })

    await fireEvent.click(all('[type=radio]')[2])
    expect(store.picked).toBe(store.plants[2])
    expect(shown()).toMatchObject({ select: [2], radios: [2] })
  })

  it('write the very object that was chosen', async () => {
    const { store, all, shown } = await renderPickers()
    await fireEvent.click(all('[type=radio]')[0])
    await fireEvent.click(all('[type=checkbox]')[0])
    expect(store.picked).toBe(store.plants[0])
    expect(shown()).toEqual({ select: [0], radios: [0], multiple: [2], checkboxes: [2] })

    const [select] = all('select')
    select.selectedIndex = 2
    await fireEvent.change(select)
    expect(store.picked).toBe(store.plants[2])
    expect(store.several[0]).toBe(store.plants[2])
    expect(shown().radios).toEqual([2])
  })
})

class Pot {
  size = { litres: 2 }
  owner = null
}

class Label {
  text = 'Fern'
  toJSON() {
    return this.text
  }
}

describe('$state.snapshot', () => {
  it('gives plain data for instances of classes, at any depth', () => {
    const bare = Object.assign(Object.create(null), { pots: [new Pot()] })
    const store = useStore(proxy({ pot: new Pot(), bare, planted: new Date(0) }))
    const pot = { size: { litres: 2 }, owner: null }
    expect(structuredClone($state.snapshot(store))).toEqual({
      pot,
      bare: { pots: [pot] },
      planted: new Date(0),
    })
  })

  it('keeps a cycle through an instance', () => {
    const pot = useStore(proxy(new Pot()))
    pot.owner = pot
    const copy = structuredClone($state.snapshot(pot))
    expect(copy.owner).toBe(copy)
  })

  it("leaves JSON as it was, and a class's own toJSON in charge", () => {
    const store = useStore(proxy({ pot: new Pot(), label: new Label() }))
    expect(JSON.stringify(store)).toBe(JSON.stringify({ pot: new Pot(), label: 'Fern' }))
    expect($state.snapshot(store).label).toBe('Fern')
    expect(store.toJSON).toBeUndefined()
  })
})
