import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join, relative } from 'node:path'
import { root } from '../../scripts/lib/workspace.js'
import { UsageError } from '../runner/options.js'
import { dist } from '../runner/paths.js'
import { keyOf, versionOf } from '../runner/results.js'
import { libraries, workloads } from '../runner/suites.js'
import { chart } from './chart.js'
import { compare } from './compare.js'
import { sizes } from './sizes.js'
import { highlights, tables } from './tables.js'

const cells = workloads.flatMap((workload) =>
  workload.libraries.map((library) => ({ library, key: keyOf(workload, workload.sizes[0], library) })),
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
    `Measured on ${all('date')} with ${all('runtime')}. Hardware: ${all('hardware')}.`,
    `Versions: ${versions.join(', ')}, React ${versionOf('react')}.`,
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

/** Replaces what stands between `<!-- name:start -->` and `<!-- name:end -->`. */
function fill(page, name, content) {
  const marked = new RegExp(`(<!-- ${name}:start -->\n)[^]*(<!-- ${name}:end -->)`)
  if (!marked.test(page))
    throw new UsageError(
      `docs/performance.md has lost its ${name}:start or ${name}:end comment. Put it back.`,
    )
  return page.replace(marked, (_, start, end) => `${start}\n${content}\n\n${end}`)
}

/** Rewrites the tables of docs/performance.md, and its chart. Quick results go to a preview instead. */
export async function writeDocs(results, { quick }) {
  const measured = cells
    .filter(({ key }) => results[key])
    .map(({ key, library }) => ({ ...results[key], library }))
  if (measured.length === 0)
    throw new UsageError(`No results are saved. Run "npm run bench${quick ? ' -- --quick' : ''}" first.`)

  const sections = {
    highlights: `${highlights(results)}\n\n${tally(results)}`,
    results: [
      '![A bar for each workload: Frond’s lead over the fastest peer. The tables below hold the same figures.](performance.svg)',
      provenance(measured),
      tables(results),
    ].join('\n\n'),
    sizes: await sizes(),
  }
  let page = readFileSync(join(root, 'docs/performance.md'), 'utf8')
  for (const [name, content] of Object.entries(sections)) page = fill(page, name, content)
  const folder = quick ? dist : join(root, 'docs')
  mkdirSync(folder, { recursive: true })
  writeFileSync(join(folder, 'performance.md'), page)
  writeFileSync(join(folder, 'performance.svg'), chart(results))
  console.log(`Wrote performance.md and performance.svg in ${relative('.', folder)}.`)
  if (measured.length < cells.length)
    console.warn(`${cells.length - measured.length} results are missing, and shown as "not run".`)
}
