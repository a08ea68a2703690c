import { BarController, BarElement, CategoryScale, Chart, LinearScale } from 'chart.js'
import { keptStore } from './kept-store.js'

Chart.register(BarController, BarElement, CategoryScale, LinearScale)
Chart.defaults.animation = false

export const state = keptStore({
  data: { labels: ['a'], datasets: [{ label: 'Sales', data: [1], backgroundColor: 'green' }] },
})

/** Each bar's label, and the value that its top is drawn at. */
function drawnBars(): string[] | undefined {
  const chart = Chart.getChart(document.querySelector('canvas')!)
  const { x, y } = chart?.scales ?? {}
  return chart
    ?.getDatasetMeta(0)
    .data.map((bar, index) => `${x.ticks[index]?.label} ${Math.round(y.getValueForPixel(bar.y)!)}`)
}

Object.assign(globalThis, { drawnBars })
