import { devtools } from '@frond/core/devtools'
import { showInspector } from './page/inspector.js'
import { showNotices } from './page/notices.js'
import { showPanes } from './page/panes.js'
import { followRoute } from './page/routing.js'
import { openList } from './page/sharing.js'
import { showTiming } from './page/timing.js'
import { connectToolbar } from './page/toolbar.js'
import { connectTour } from './page/tour.js'
import { loadSuggestions, state } from './store/index.js'

openList()
followRoute()
loadSuggestions()
devtools(state, { name: 'Frond todos' })

showPanes()
showTiming()
showInspector()
showNotices()
connectToolbar()
connectTour()
