import { render as renderComponent } from 'svelte/server'
import Page from './Page.svelte'

export const render = (store) => renderComponent(Page, { context: new Map([['store', store]]) })
