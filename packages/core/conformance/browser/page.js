// The half of the browser tests' page that knows no framework. An adapter's own half shows this store:
//
//   <h1>                    the greeting, through useSelector
//   <input type=text>       the name, bound through useStore
//   <input type=checkbox>   the weekly mail, likewise
//   <input type=search>     the name again, bound through usePath
//   <ul>                    the plants, through useSnapshot
//
// For the tests of late hydration it also has a <section>, all read through useStore:
//
//   <figure>                for each bed, a keyed component: <img src={bed.photo}>, and its name
//   <output>                the number of dry beds, from a getter, and of trowels, from a Map
//   <aside>                 the note's text, only if there is a note
//
// As the section is set up in a browser, it adds one to `visits`.

import { createHistory, hydrateStore, inspect, proxy, snapshot, subscribe } from '@frond/core'
import { deserialize, serialize } from '@frond/core/persist'

export const createStore = (name) =>
  proxy({
    user: { name },
    settings: { mail: { weekly: false } },
    plants: new Set([`${name}'s fern`, `${name}'s moss`]),
    beds: [1, 2, 3].map((id) => ({ id, name: `Bed ${id}`, photo: `data:,${id}`, isDry: true })),
    tools: new Map([['trowel', 1]]),
    note: { text: 'Frost tonight' },
    visits: 0,
    get dryBeds() {
      return this.beds.filter((bed) => bed.isDry).length
    },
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

/** Brings the server's state into the browser and calls `hydrate(store, target)`. With `&late`, the test does. */
export function hydratePage(hydrate) {
  const store = hydrateStore(createStore(''), deserialize(document.querySelector('#state').textContent))
  const served = [...document.querySelectorAll('main *')]
  const start = () => void hydrate(store, document.querySelector('main'))
  if (!new URLSearchParams(location.search).has('late')) start()
  const paths = []
  subscribe(store, (changes) => paths.push(...changes.map((change) => change.path.join('.'))))
  window.app = { store, served, paths, history: createHistory(store), hydrate: start }
}
