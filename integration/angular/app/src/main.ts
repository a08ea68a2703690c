import { inject, provideAppInitializer } from '@angular/core'
import { bootstrapApplication } from '@angular/platform-browser'
import { createHistory, subscribe } from '@frond/core'
import { providers } from './config'
import { Page } from './page'
import { STORE, type Store } from './store'

const served = Array.from(document.querySelectorAll('main *'))
const isLate = new URLSearchParams(location.search).has('late')

/** Gives the tests their `app`. */
function expose(store: Store, hydrate?: () => void): void {
  const paths: string[] = []
  subscribe(store, (changes) => paths.push(...changes.map((change) => change.path.join('.'))))
  Object.assign(window, { app: { store, served, paths, history: createHistory(store), hydrate } })
}

// With `&late`, the page hydrates when the test says so.
const waitForTest = provideAppInitializer(
  () => new Promise<void>((hydrate) => expose(inject(STORE), hydrate)),
)

void bootstrapApplication(Page, { providers: [providers, isLate ? waitForTest : []] }).then(
  ({ injector }) => {
    if (!isLate) expose(injector.get(STORE))
  },
)
