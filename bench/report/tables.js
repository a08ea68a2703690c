import { keyOf } from '../runner/results.js'
import { groups, libraries, workloads } from '../runner/suites.js'
import { compare } from './compare.js'
import { figure, size, spread, verdict } from './format.js'

const tableRow = (cells) => `| ${cells.join(' | ')} |`

export const markdownTable = (head, body) =>
  [head, head.map((_, i) => (i === 0 ? '---' : '--:')), ...body].map(tableRow).join('\n')

const resultOf = (workload, library, results) => results[keyOf(workload, workload.sizes[0], library)]

/** The README's table: Frond and the fastest peer on a few workloads. */
export function highlights(results) {
  const body = workloads
    .filter(({ headline }) => headline)
    .map((workload) => {
      const comparison = compare(workload, workload.sizes[0], results)
      const shown = (library) => figure(workload, resultOf(workload, library, results))
      const peer = comparison ? `${libraries[comparison.peer].name}, ${shown(comparison.peer)}` : '–'
      return [workload.headline, shown('frond'), peer, verdict(comparison)]
    })
  return markdownTable(['With 10,000 rows', 'Frond', 'Fastest peer', 'Lead'], body)
}

function cell(workload, library, results, winner) {
  if (!workload.libraries.includes(library)) return '–'
  const result = resultOf(workload, library, results)
  const median = figure(workload, result)
  if (workload.unranked?.includes(library)) return `(${median})`
  return library === winner ? `**${median}**` : median
}

function table(group, results) {
  const columns = [...new Set(group.workloads.flatMap((workload) => workload.libraries))]
  const body = group.workloads.map((workload) => {
    const [rows] = workload.sizes
    const comparison = compare(workload, rows, results)
    const winner = { win: 'frond', loss: comparison?.peer }[comparison?.outcome]
    return [
      rows === 10_000 ? workload.title : `${workload.title} (${size(workload, rows)})`,
      verdict(comparison),
      comparison ? spread(comparison) : '–',
      ...columns.map((library) => cell(workload, library, results, winner)),
    ]
  })
  return markdownTable(['Workload', 'Lead', 'Range', ...columns.map((id) => libraries[id].name)], body)
}

/** A Markdown section for each group. */
export const tables = (results) =>
  groups.map((group) => `### ${group.title}\n\n${table(group, results)}`).join('\n\n')
