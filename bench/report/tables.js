import { keyOf } from '../runner/results.js'
import { groups, libraries, workloads } from '../runner/suites.js'
import { compare } from './compare.js'
import { figure, size, spread, verdict } from './format.js'

/** The workloads of the short table, each with a title that needs no heading above it. */
const HIGHLIGHTS = {
  'wrap-read': 'Make a store and read every row',
  read: 'Read a nested field',
  toggle: 'Write to a watched row',
  snapshot: 'Write, then take a snapshot',
  produce: '`produce`: change one row',
  heap: 'Memory for each watched row',
  'observer-mount': 'React `observer`: mount',
  'observer-update-tenth': 'React `observer`: update every tenth row',
  'react-mount': 'React `useSnapshot`: mount',
}

const tableRow = (cells) => `| ${cells.join(' | ')} |`

export const markdownTable = (head, body) =>
  [head, head.map((_, i) => (i === 0 ? '---' : '--:')), ...body].map(tableRow).join('\n')

const resultOf = (workload, library, results) => results[keyOf(workload, workload.sizes[0], library)]

/** The table that opens the page: Frond and the fastest peer on a few workloads. */
export function highlights(results) {
  const body = Object.entries(HIGHLIGHTS).map(([id, title]) => {
    const workload = workloads.find((other) => other.id === id)
    const comparison = compare(workload, workload.sizes[0], results)
    const shown = (library) => figure(workload, resultOf(workload, library, results))
    const peer = comparison ? `${libraries[comparison.peer].name}, ${shown(comparison.peer)}` : '–'
    return [title, shown('frond'), peer, verdict(comparison)]
  })
  return markdownTable(['With 10,000 rows', 'Frond', 'Fastest peer', 'Lead'], body)
}

function cell(workload, library, results, winner) {
  if (!workload.libraries.includes(library)) return '–'
  const result = resultOf(workload, library, results)
  const median = figure(workload, result)
  if (workload.unranked?.includes(library)) return `(${median})`
  const shown = library === winner ? `**${median}**` : median
  return result?.status === 'ok' && result.rounds > 1 ? `${shown} ${spread(result)}` : shown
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
      ...columns.map((library) => cell(workload, library, results, winner)),
    ]
  })
  return markdownTable(['Workload', 'Lead', ...columns.map((id) => libraries[id].name)], body)
}

/** A Markdown section for each group. */
export const tables = (results) =>
  groups.map((group) => `### ${group.title}\n\n${table(group, results)}`).join('\n\n')
