import { mkdirSync } from 'node:fs'
import { join } from 'node:path'
import { printProfile } from '../report/profile.js'
import { printLine, printSummary } from '../report/terminal.js'
import { summarize } from '../shared/sample.js'
import { resultsFolder } from './paths.js'
import { circumstances, keyOf, loadResults, saveResult } from './results.js'

const OVERFLOW = /call stack size|out of memory|page crashed/i

/** Measures one library on one line. A host's `run` gives a summary, or nothing if time ran out. */
async function measure(host, bundled, job, repeat) {
  try {
    const summaries = []
    while (summaries.length < repeat) {
      const summary = await host.run(await bundled, job)
      if (!summary) return { status: 'timeout', timeout: job.budget.timeout }
      summaries.push(summary)
    }
    return {
      status: 'ok',
      ...(repeat === 1 ? summaries[0] : summarize(summaries.map(({ median }) => median))),
    }
  } catch ({ message }) {
    return { status: OVERFLOW.test(message) ? 'overflow' : 'failed', error: message }
  }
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
      const profiles = []
      for (const library of line.libraries) {
        const key = keyOf(workload, rows, library)
        const profile = options.profile && join(resultsFolder, `${key.replaceAll(' ', '.')}.cpuprofile`)
        const job = { workload: workload.id, scenario, rows, budget: options.budget(suite), profile }
        const bundled = (bundles[`${workload.folder}/${library}`] ??= bundle(workload, library, options))
        const result = await measure(host, bundled, job, options.repeat)
        fresh[key] = { ...result, ...circumstances(library, host.runtime) }
        if (!profile) saveResult(key, fresh[key], options)
        else if (result.status === 'ok') profiles.push({ profile, bundle: await bundled })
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
