import { mkdirSync } from 'node:fs'
import { join } from 'node:path'
import { printProfile } from '../report/profile.js'
import { printLine, printSummary } from '../report/terminal.js'
import { bundle } from './bundle.js'
import { resultsFolder } from './paths.js'
import { circumstances, keyOf, saveLine } from './results.js'
import { peersOf, TWIN } from './suites.js'
import { takeTurns } from './turns.js'

/** The same worker, with a profile of its turns written to `file`. */
const profiled = (worker, file) => ({
  ...worker,
  warmUp: () => worker.warmUp().then(worker.startProfile),
  check: () => worker.stopProfile(file).then(worker.check),
})

/**
 * Measures, saves and prints the lines.
 * @param {import('./plan.js').Line[]} lines
 * @returns {Promise<boolean>} False if any result was wrong, or Frond did not finish.
 */
export async function measureAll(lines, options) {
  const hosts = {}
  const bundles = {}
  const results = {}
  let sound = true
  mkdirSync(resultsFolder, { recursive: true })

  function runOf({ workload, rows }, library, host) {
    const key = keyOf(workload, rows, library)
    const profile = options.profile && join(resultsFolder, `${key.replaceAll(' ', '.')}.cpuprofile`)
    const { id, scenario, folder, frondFile } = workload
    const job = { workload: id, scenario, rows, budget: options.budget }
    const bundled = (bundles[[folder, frondFile, library]] ??= bundle(workload, library, options))
    const isPeer = peersOf(workload).includes(library)
    async function start() {
      const worker = await host.start(await bundled, job)
      return profile ? profiled(worker, profile) : worker
    }
    return { library, isPeer, key, profile, bundled, start }
  }

  try {
    for (const line of lines) {
      const { suite, libraries } = line.workload
      const host = (hosts[suite] ??= await (await import(`./in-${suite}.js`)).open())
      const runs = line.libraries.map((library) => runOf(line, library, host))
      // No bundling may overlap a timing. A bundle that failed is reported as that run's result.
      await Promise.allSettled(runs.map(({ bundled }) => bundled))
      const measured = await takeTurns(runs, options.sets, options.budget.timeout)
      const toSave = {}
      for (const [index, { library, key }] of runs.entries()) {
        const result = (results[key] = measured[index])
        // An earlier commit may lack what a workload uses.
        if (!libraries.includes(library) && library !== TWIN) continue
        toSave[key] = { ...result, ...circumstances(library, host.runtime) }
        if (result.status === 'failed' || (library === 'frond' && result.status !== 'ok')) sound = false
      }
      // Figures from different runs cannot be compared, so a line is saved whole or not at all.
      if (options.saves && libraries.every((library) => line.libraries.includes(library)))
        saveLine(line, toSave, options)
      printLine(line, results)
      for (const { key, profile, bundled } of runs) {
        if (profile && results[key].status === 'ok') printProfile({ profile, bundle: await bundled })
      }
    }
  } finally {
    for (const host of Object.values(hosts)) await host.close()
  }
  if (!options.profile) printSummary(lines, results)
  return sound
}
