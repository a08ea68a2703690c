import { useStore } from '@frond/vue'
import { createApp, h } from 'vue'
import { Bar } from 'vue-chartjs'
import { state } from '../bar-chart.js'

createApp({
  setup() {
    const store = useStore(state)
    // vue-chartjs redraws only for new arrays, whatever holds the state.
    return () => {
      const { labels, datasets } = store.data
      return h(Bar, { data: { labels: [...labels], datasets: [...datasets] } })
    }
  },
}).mount('#app')
