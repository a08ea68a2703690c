import { mkdirSync } from 'node:fs'
import { join } from 'node:path'
import { printProfile } from '../report/profile.js'
import { printLine, printSummary } from '../report/terminal.js'
import { resultsFolder } from './paths.js'
import { circumstances, keyOf, loadResults, saveResult } from './results.js'

const OVERFLOW = /call stack size|out of memory|page crashed/i

/** Measures one library on one line. A host's `run` gives a summary, or nothing if time ran out. */
async function measure(host, { bundled, job }) {
  try {
    const summary = await host.run(await bundled, job)
    return summary ? { status: 'ok', ...summary } : { status: 'timeout', timeout: job.budget.timeout }
  } catch ({ message }) {
    return { status: OVERFLOW.test(message) ? 'overflow' : 'failed', error: message }
  }
}

/**
 * Measures each run `rounds` times, and keeps its fastest result. They take turns, so that a slow spell of the
 * machine, which only ever adds time, does not fall on one library alone.
 */
async function fastestOf(rounds, host, runs) {
  const best = []
  for (let round = 0; round < rounds; round++) {
    for (const [index, run] of runs.entries()) {
      if (round > 0 && best[index].status !== 'ok') continue
      const result = await measure(host, run)
      if (round === 0 || result.status === 'failed' || result.median < best[index].median)
        best[index] = result
    }
  }
  return best
}

/**
 * Measures, saves and prints the lines, one process at a time.
 * @param {import('./plan.js').Line[]} lines
 * @returns {Promise<boolean>} False if any result was wrong, or Frond did not finish.
 */
export async function measureAll(lines, options) {
  // These need the packages that have only just been installed.
  const { bundle } = await import('./bundle.js')
  const hosts = {}
  const bundles = {}
  const earlier = loadResults(options)
  const fresh = {}
  let sound = true
  mkdirSync(resultsFolder, { recursive: true })

  try {
    for (const line of lines) {
      const { workload, rows } = line
      const { suite, scenario } = workload
      const host = (hosts[suite] ??= await (await import(`./in-${suite}.js`)).open())
      const runs = line.libraries.map((library) => {
        const key = keyOf(workload, rows, library)
        const profile = options.profile && join(resultsFolder, `${key.replaceAll(' ', '.')}.cpuprofile`)
        const job = { workload: workload.id, scenario, rows, budget: options.budget(suite), profile }
        const bundled = (bundles[`${workload.folder}/${library}`] ??= bundle(workload, library, options))
        return { library, key, job, bundled }
      })
      // No bundling may overlap a timing. `measure` reports a bundle that failed.
      await Promise.allSettled(runs.map(({ bundled }) => bundled))
      const results = await fastestOf(options.repeat, host, runs)
      const profiles = []
      for (const [index, { library, key, job, bundled }] of runs.entries()) {
        const result = results[index]
        fresh[key] = { ...result, rounds: options.repeat, ...circumstances(library, host.runtime) }
        if (!job.profile) saveResult(key, fresh[key], options)
        else if (result.status === 'ok') profiles.push({ profile: job.profile, bundle: await bundled })
        if (result.status === 'failed' || (library === 'frond' && result.status !== 'ok')) sound = false
      }
      printLine(line, fresh, options.profile ? {} : earlier)
      for (const profile of profiles) printProfile(profile)
    }
  } finally {
    for (const host of Object.values(hosts)) await host.close()
  }
  if (!options.profile) printSummary(lines, { ...earlier, ...fresh })
  return sound
}
