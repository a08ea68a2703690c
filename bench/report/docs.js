import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join, relative } from 'node:path'
import { root } from '../../scripts/lib/workspace.js'
import { UsageError } from '../runner/options.js'
import { dist } from '../runner/paths.js'
import { keyOf, versionOf } from '../runner/results.js'
import { libraries, workloads } from '../runner/suites.js'
import { chart } from './chart.js'
import { compare } from './compare.js'
import { tables } from './tables.js'

const MARKED = /(<!-- results:start -->\n)[^]*(<!-- results:end -->)/

const lines = workloads.flatMap((workload) => workload.sizes.map((rows) => ({ workload, rows })))
const cells = lines.flatMap(({ workload, rows }) =>
  workload.libraries.map((library) => ({ library, key: keyOf(workload, rows, library) })),
)

/** Results may come from several runs, so this names every date, machine and version among them. */
function provenance(measured) {
  const all = (field, among = measured) =>
    [...new Set(among.map((result) => result[field]))].sort().join(' and ')
  const versions = Object.entries(libraries).flatMap(([id, { name }]) => {
    const own = measured.filter(({ library }) => library === id)
    return own.length > 0 ? [`${name} ${all('version', own)}`] : []
  })
  return [
    `Measured on ${all('date')} with ${all('runtime')}, and \`--repeat ${all('rounds')}\`. Hardware: ${all('hardware')}.`,
    `Versions: ${versions.join(', ')}, React ${versionOf('react')}.`,
  ].join('\n\n')
}

function tally(results) {
  const compared = lines
    .map(({ workload, rows }) => compare(workload, rows, results))
    .filter(({ lead }) => lead)
  const wins = compared.filter(({ lead }) => lead >= 1).length
  const targeted = compared.filter(({ target }) => target)
  const met = targeted.filter(({ met }) => met).length
  return `Of ${compared.length} comparisons Frond wins ${wins} and loses ${compared.length - wins}. Of ${targeted.length} targets it meets ${met} and misses ${targeted.length - met}.`
}

/** Rewrites the marked part of docs/performance.md, and its chart. Quick results go to a preview instead. */
export function writeDocs(results, { quick }) {
  const measured = cells
    .filter(({ key }) => results[key])
    .map(({ key, library }) => ({ ...results[key], library }))
  if (measured.length === 0)
    throw new UsageError(`No results are saved. Run "npm run bench${quick ? ' -- --quick' : ''}" first.`)
  const page = readFileSync(join(root, 'docs/performance.md'), 'utf8')
  if (!MARKED.test(page))
    throw new UsageError(
      'docs/performance.md has lost its results:start or results:end comment. Put it back.',
    )

  const section = [
    tally(results),
    '![A bar for each workload: Frond’s lead over the fastest peer. The tables below hold the same figures.](performance.svg)',
    provenance(measured),
    tables(results),
  ].join('\n\n')
  const folder = quick ? dist : join(root, 'docs')
  mkdirSync(folder, { recursive: true })
  writeFileSync(
    join(folder, 'performance.md'),
    page.replace(MARKED, (_, start, end) => `${start}\n${section}\n\n${end}`),
  )
  writeFileSync(join(folder, 'performance.svg'), chart(results))
  console.log(`Wrote performance.md and performance.svg in ${relative('.', folder)}.`)
  if (measured.length < cells.length)
    console.warn(`${cells.length - measured.length} results are missing, and shown as "not run".`)
}
