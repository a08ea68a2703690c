import { hydrate } from 'svelte'
import { hydratePage } from '../../../core/conformance/browser/page.js'
import Page from './Page.svelte'

hydratePage((store, target) => hydrate(Page, { target, context: new Map([['store', store]]) }))
