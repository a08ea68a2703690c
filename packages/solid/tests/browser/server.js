import { web } from 'solid-version'
import { pageFor } from './Page.jsx'

export const render = (store) => ({
  head: web.generateHydrationScript(),
  body: web.renderToString(pageFor(store)),
})
