// The half of the browser tests' page that knows no framework. An adapter's own half shows this store:
//
//   <h1>                    the greeting, through useSelector
//   <input type=text>       the name, bound through useStore
//   <input type=checkbox>   the weekly mail, likewise
//   <input type=search>     the name again, bound through usePath
//   <ul>                    the plants, through useSnapshot

import { createHistory, inspect, proxy, restore, snapshot, subscribe } from '@frond/core'
import { deserialize, serialize } from '@frond/core/persist'

const createStore = (name) =>
  proxy({
    user: { name },
    settings: { mail: { weekly: false } },
    plants: new Set([`${name}'s fern`, `${name}'s moss`]),
    get greeting() {
      return `Hello, ${this.user.name}`
    },
  })

/** Answers one request. `render` takes the store and gives `{ head, body }`. */
export async function renderPage(name, render, script) {
  const store = createStore(name)
  const { head = '', body } = await render(store)
  const { listeners, signals } = inspect(store)
  return `<!doctype html>
    <html lang="en">
      <head><title>Frond</title><link rel="icon" href="data:," />${head}</head>
      <body data-subscriptions="${listeners + signals}">
        <main>${body}</main>
        <script id="state" type="application/json">${serialize(snapshot(store))}</script>
        <script type="module" src="/@vite/env"></script>
        <script type="module" src="${script}"></script>
      </body>
    </html>`
}

/** Brings the server's state into the browser and calls `hydrate(store, target)`. */
export function hydratePage(hydrate) {
  const store = createStore('')
  restore(store, deserialize(document.querySelector('#state').textContent))
  const served = [...document.querySelectorAll('main *')]
  hydrate(store, document.querySelector('main'))
  const paths = []
  subscribe(store, (changes) => paths.push(...changes.map((change) => change.path.join('.'))))
  window.app = { store, served, paths, history: createHistory(store) }
}
