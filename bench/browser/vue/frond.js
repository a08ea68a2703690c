import { useStore } from '@frond/vue'
import { frondApp } from '../frond-app.js'
import { mount } from './mount.js'

export default frondApp(useStore, mount)
