import { createSSRApp } from 'vue'
import { renderToString } from 'vue/server-renderer'
import Page from './Page.vue'

export const render = async (store) => ({
  body: await renderToString(createSSRApp(Page).provide('store', store)),
})
