import { useStore } from '@frond/vue'
import { ElTree } from 'element-plus'
import 'element-plus/dist/index.css'
import { createApp, h } from 'vue'
import { keptStore } from '../kept-store.js'

const state = keptStore({
  folders: [{ id: 1, label: 'Plants', children: [{ id: 2, label: 'Fern' }] }],
})

createApp({
  setup() {
    const store = useStore(state)
    return () => h(ElTree, { data: store.folders, defaultExpandAll: true, draggable: true })
  },
}).mount('#app')
