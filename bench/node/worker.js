import { writeFileSync } from 'node:fs'
import { Session } from 'node:inspector/promises'
import { Sampler } from '../shared/sample.js'
import { groups } from './workloads/index.js'

globalThis.cpuTime = () => {
  const { user, system } = process.cpuUsage()
  return (user + system) / 1000
}

/** A size is measured once, and is the same at each turn. */
function weigher(weigh) {
  let weight
  return { warmUp: async () => void (weight = await weigh()), turn: () => weight.median, check() {} }
}

function profiler() {
  const session = new Session()
  return {
    async startProfile() {
      session.connect()
      await session.post('Profiler.enable')
      await session.post('Profiler.setSamplingInterval', { interval: 100 })
      await session.post('Profiler.start')
    },
    stopProfile: async (file) =>
      writeFileSync(file, JSON.stringify((await session.post('Profiler.stop')).profile)),
  }
}

/** Sets up the job given as the process's argument, and obeys the runner's commands. A job with `steps` only makes those. */
export async function work(library) {
  const { workload: id, rows, budget, steps } = JSON.parse(process.argv[2])
  const { weigh, setup } = groups.flatMap((group) => group.workloads).find((workload) => workload.id === id)
  const sampler = weigh ? weigher(() => weigh(library, rows)) : new Sampler(setup(library, rows), budget)
  if (steps) {
    await sampler.runSteps(steps)
    sampler.check()
    // A library may have left a timer.
    process.exit()
  }
  const commands = {
    warmUp: () => sampler.warmUp(),
    turn: () => sampler.turn(),
    check: () => sampler.check(),
    ...profiler(),
  }
  process.on('message', async ({ name, argument }) => process.send({ value: await commands[name](argument) }))
  process.on('disconnect', () => process.exit())
}
