import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join, relative } from 'node:path'
import { root } from '../../scripts/lib/workspace.js'
import { UsageError } from '../runner/options.js'
import { dist } from '../runner/paths.js'
import { keyOf, versionOf } from '../runner/results.js'
import { libraries, TWIN, workloads } from '../runner/suites.js'
import { chart } from './chart.js'
import { compare, compareWith } from './compare.js'
import { ratio } from './format.js'
import { sizes } from './sizes.js'
import { highlights, tables } from './tables.js'

const cells = workloads.flatMap((workload) =>
  workload.libraries.map((library) => ({ library, key: keyOf(workload, workload.sizes[0], library) })),
)

/** Results may come from several runs, so this names every date, machine and version among them. */
function provenance(measured) {
  const all = (field, among = measured) =>
    [...new Set(among.map((result) => result[field]))].sort().join(' and ')
  const versions = Object.entries(libraries).flatMap(([id, library]) => {
    const own = measured.filter((result) => result.library === id && result.version)
    return own.length > 0 ? [`${library.package ?? library.name} ${all('version', own)}`] : []
  })
  return [
    `Measured on ${all('date')} with ${all('runtime')}. Hardware: ${all('hardware')}.`,
    `Versions: ${[...new Set(versions)].join(', ')}, react ${versionOf('react')}.`,
  ].join('\n\n')
}

function tally(results) {
  const outcomes = workloads.flatMap(
    (workload) => compare(workload, workload.sizes[0], results)?.outcome ?? [],
  )
  const [wins, ties, losses] = ['win', 'tie', 'loss'].map(
    (kind) => outcomes.filter((other) => other === kind).length,
  )
  return `In ${outcomes.length} comparisons with the fastest peer, Frond wins ${wins}, ties ${ties} and loses ${losses}.`
}

function selfComparison(results) {
  const comparisons = workloads.flatMap(
    (workload) => compareWith(workload, workload.sizes[0], results, TWIN) ?? [],
  )
  if (comparisons.length === 0) return 'This run did not compare Frond with itself.'
  const leads = comparisons.map(({ lead }) => lead)
  const ties = comparisons.filter(({ outcome }) => outcome === 'tie').length
  return (
    `Beside an identical copy of itself, on ${leads.length} workloads of this run, Frond’s lead was between ` +
    `${ratio(Math.min(...leads))} and ${ratio(Math.max(...leads))}, with a tie on ${ties} of them.`
  )
}

/** A page, with each section put between its `<!-- name:start -->` and `<!-- name:end -->`. */
function filled(file, sections) {
  let page = readFileSync(join(root, file), 'utf8')
  for (const [name, content] of Object.entries(sections)) {
    const marked = new RegExp(`(<!-- ${name}:start -->\n)[^]*(<!-- ${name}:end -->)`)
    if (!marked.test(page))
      throw new UsageError(`${file} has lost its ${name}:start or ${name}:end comment. Put it back.`)
    page = page.replace(marked, (_, start, end) => `${start}\n${content}\n\n${end}`)
  }
  return page
}

/** Rewrites the figures of docs/performance.md and the README, and the chart. Quick results go to a preview instead. */
export async function writeDocs(results, { quick }) {
  const measured = cells
    .filter(({ key }) => results[key])
    .map(({ key, library }) => ({ ...results[key], library }))
  if (measured.length === 0)
    throw new UsageError(`No results are saved. Run "npm run bench${quick ? ' -- --quick' : ''}" first.`)

  const size = await sizes()
  const files = {
    'README.md': filled('README.md', {
      speed: [highlights(results), tally(results), size.summary].join('\n\n'),
    }),
    'docs/performance.md': filled('docs/performance.md', {
      summary: [
        tally(results),
        '![A bar for each workload: Frond’s lead over the fastest peer. The tables below hold the same figures.](performance.svg)',
        provenance(measured),
      ].join('\n\n'),
      results: tables(results),
      sizes: size.table,
      twin: selfComparison(results),
    }),
    'docs/performance.svg': chart(results),
  }
  const folder = quick ? dist : root
  mkdirSync(join(folder, 'docs'), { recursive: true })
  for (const [file, content] of Object.entries(files)) {
    writeFileSync(join(folder, file), content)
    console.log(`Wrote ${relative('.', join(folder, file))}.`)
  }
  if (measured.length < cells.length)
    console.warn(`${cells.length - measured.length} results are missing, and shown as "not run".`)
}
