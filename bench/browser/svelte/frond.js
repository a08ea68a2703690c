import { useStore } from '@frond/svelte'
import { frondApp } from '../frond-app.js'
import { mount } from './mount.js'

export default frondApp(useStore, mount)
