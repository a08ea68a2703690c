import { createSSRApp } from 'vue'
import { hydratePage } from '../../../core/conformance/browser/page.js'
import Page from './Page.vue'

hydratePage((store, target) => createSSRApp(Page).provide('store', store).mount(target))
