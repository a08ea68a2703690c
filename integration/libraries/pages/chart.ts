import { subscribe } from '@frond/core'
import { Chart } from 'chart.js'
import { state } from '../bar-chart.js'

const canvas = document.querySelector('#app')!.appendChild(document.createElement('canvas'))
const chart = new Chart(canvas, { type: 'bar', data: state.data })
subscribe(state.data, () => chart.update())
