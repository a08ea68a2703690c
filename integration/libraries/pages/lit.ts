import { signalAt } from '@frond/core'
import { SignalWatcher, watch } from '@lit-labs/preact-signals'
import { html, LitElement } from 'lit'
import { repeat } from 'lit/directives/repeat.js'
import { styleMap } from 'lit/directives/style-map.js'
import { renders, state, type Plant } from '../garden.js'

/** As docs/lit-and-preact.md has it. */
class StoreElement extends SignalWatcher(LitElement) {
  override shouldUpdate() {
    return this.isConnected
  }
}

class Row extends StoreElement {
  static override properties = { plant: { attribute: false } }
  declare plant: Plant

  override render() {
    renders.push(this.plant.name)
    return html`<li>${this.plant.name}</li>`
  }
}

class Garden extends StoreElement {
  override render() {
    renders.push('Garden')
    const rename = (event: InputEvent) => (state.title = (event.target as HTMLInputElement).value)
    const row = (plant: Plant) => html`<garden-row .plant=${plant}></garden-row>`
    return html`
      <h1 style=${styleMap(state.look)}>${state.title}</h1>
      <input .value=${state.title} @input=${rename} />
      ${repeat(state.plants, (plant) => plant.id, row)}
    `
  }
}

/** Has only the mixin, and not the `shouldUpdate` above. */
class BareTitle extends SignalWatcher(LitElement) {
  override render() {
    return state.title
  }
}

class WatchedTitle extends LitElement {
  override render() {
    renders.push('WatchedTitle')
    return html`<h2>${watch(signalAt(state, 'title'))}</h2>`
  }
}

customElements.define('garden-row', Row)
customElements.define('garden-page', Garden)
customElements.define('bare-title', BareTitle)
customElements.define('watched-title', WatchedTitle)

const container = document.querySelector('#app')!
container.append(new Garden())
Object.assign(globalThis, { unmount: () => container.replaceChildren() })
