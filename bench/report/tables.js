import { keyOf } from '../runner/results.js'
import { groups, libraries } from '../runner/suites.js'
import { compare } from './compare.js'
import { count, figure, ratio, size, verdict } from './format.js'

const tableRow = (cells) => `| ${cells.join(' | ')} |`

function cell(workload, rows, library, results, best) {
  if (!workload.libraries.includes(library)) return '–'
  const text = figure(workload, results[keyOf(workload, rows, library)])
  if (workload.unranked?.includes(library)) return `(${text})`
  return library === best ? `**${text}**` : text
}

function table(group, results) {
  const columns = [...new Set(group.workloads.flatMap((workload) => workload.libraries))]
  const hasTargets = group.workloads.some((workload) => workload.target)
  const head = [
    'Workload',
    'Size',
    'Lead',
    ...(hasTargets ? ['Target'] : []),
    ...columns.map((id) => libraries[id].name),
  ]
  const body = group.workloads.flatMap((workload) =>
    workload.sizes
      .toSorted((a, b) => a - b)
      .map((rows, i) => {
        const comparison = compare(workload, rows, results)
        const { lead, peer } = comparison
        const best = lead >= 1 ? 'frond' : peer
        return [
          i === 0 ? workload.title : '',
          workload.noun === 'rows' ? count(rows) : size(workload, rows),
          lead ? `${ratio(lead)}${lead < 1 ? ' (loss)' : ''}` : '–',
          ...(hasTargets ? [verdict(comparison)] : []),
          ...columns.map((library) => cell(workload, rows, library, results, best)),
        ]
      }),
  )
  return [head, head.map((_, i) => (i === 0 ? '---' : '--:')), ...body].map(tableRow).join('\n')
}

/** A Markdown section for each group. */
export const tables = (results) =>
  groups.map((group) => `### ${group.title}\n\n${table(group, results)}`).join('\n\n')
