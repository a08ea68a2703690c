import { web } from 'solid-version'
import { hydratePage } from '../../../core/conformance/browser/page.js'
import { pageFor } from './Page.jsx'

hydratePage((store, target) => web.hydrate(pageFor(store), target))
