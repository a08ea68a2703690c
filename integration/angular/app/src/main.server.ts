import { inject, provideAppInitializer, REQUEST_CONTEXT } from '@angular/core'
import { bootstrapApplication, type BootstrapContext } from '@angular/platform-browser'
import { provideServerRendering, RenderMode, withRoutes } from '@angular/ssr'
import { inspect } from '@frond/core'
import { providers } from './config'
import { Page } from './page'
import { STORE } from './store'

/** Lets the server count what is still subscribed to the request's store once the page is done. */
function offerCount(): void {
  const store = inject(STORE)
  const countSubscriptions = (): number => inspect(store).listeners + inspect(store).signals
  Object.assign(inject(REQUEST_CONTEXT) ?? {}, { countSubscriptions })
}

const onServer = [
  provideServerRendering(withRoutes([{ path: '**', renderMode: RenderMode.Server }])),
  provideAppInitializer(offerCount),
]

export default (context: BootstrapContext) =>
  bootstrapApplication(Page, { providers: [providers, onServer] }, context)
