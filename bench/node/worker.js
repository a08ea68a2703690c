import { writeFileSync } from 'node:fs'
import { Session } from 'node:inspector/promises'
import { sample } from '../shared/sample.js'
import { groups } from './workloads/index.js'

globalThis.cpuTime = () => {
  const { user, system } = process.cpuUsage()
  return (user + system) / 1000
}

/** Measures the job given as the process's argument, and prints the summary as JSON. */
export async function work(library) {
  const { workload: id, rows, budget, profile } = JSON.parse(process.argv[2])
  const workload = groups.flatMap((group) => group.workloads).find((workload) => workload.id === id)
  const measure = (onWarm) =>
    workload.weigh ? workload.weigh(library, rows) : sample(workload.setup(library, rows), budget, onWarm)
  console.log(JSON.stringify(await (profile ? profiled(measure, profile) : measure())))
}

async function profiled(measure, file) {
  const session = new Session()
  session.connect()
  await session.post('Profiler.enable')
  await session.post('Profiler.setSamplingInterval', { interval: 100 })
  const summary = await measure(() => session.post('Profiler.start'))
  writeFileSync(file, JSON.stringify((await session.post('Profiler.stop')).profile))
  return summary
}
