import { existsSync, mkdirSync, writeFileSync } from 'node:fs'
import { cpus, totalmem, type } from 'node:os'
import { join } from 'node:path'
import { readJson } from '../../scripts/lib/workspace.js'
import { hashOf } from './commits.js'
import { bench, resultsFolder } from './paths.js'
import { libraries } from './suites.js'

/**
 * One library on one workload at one size.
 * @typedef {import('./turns.js').Outcome & { date: string, hardware: string, runtime: string, version?: string }} Result
 * @typedef {Record<string, Result>} Results By `keyOf`.
 */

export const keyOf = (workload, rows, library) => `${workload.id} ${rows} ${library}`

const fileOf = ({ quick }) => join(resultsFolder, quick ? 'quick.json' : 'latest.json')

/** @returns {Results} */
export const loadResults = (options) => (existsSync(fileOf(options)) ? readJson(fileOf(options)) : {})

/** Replaces one line's results and keeps the rest, so that a part of the benchmark can be run again on its own. */
export function saveLine({ workload, rows }, results, options) {
  const others = Object.entries(loadResults(options)).filter(
    ([key]) => !key.startsWith(keyOf(workload, rows, '')),
  )
  mkdirSync(resultsFolder, { recursive: true })
  writeFileSync(fileOf(options), `${JSON.stringify({ ...Object.fromEntries(others), ...results })}\n`)
}

/** When, where and on which version of a library a result was measured. */
export function circumstances(library, runtime) {
  const memory = Math.round(totalmem() / 2 ** 30)
  return {
    date: new Date().toISOString().slice(0, 10),
    hardware: `${cpus()[0]?.model.trim()}, ${cpus().length} cores, ${memory} GiB, ${type()} ${process.arch}`,
    runtime,
    version: library === 'frond' ? (hashOf('HEAD') ?? 'unknown') : versionOf(libraries[library]?.package),
  }
}

export const versionOf = (name) => readJson(join(bench, 'package.json')).dependencies[name]
