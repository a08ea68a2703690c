import { useStore } from '@frond/solid'
import { frondApp } from '../frond-app.js'
import { mount } from './mount.jsx'

export default frondApp(useStore, mount)
