import { asMutable } from '@frond/core'
import { useSnapshot } from '@frond/react'
import { Bar } from 'react-chartjs-2'
import { state } from '../bar-chart.js'
import { show } from '../show.js'

show(function Sales() {
  return <Bar data={asMutable(useSnapshot(state).data)} />
})
