import { keyOf } from '../runner/results.js'
import { groups } from '../runner/suites.js'
import { compare } from './compare.js'
import { figure, ratio, size, verdict } from './format.js'

export function printList() {
  for (const group of groups) {
    console.log(`\n${group.id}: ${group.title} (suite ${group.suite})`)
    for (const { id, title, libraries } of group.workloads) {
      console.log(`  ${id.padEnd(20)} ${title}  [${libraries.join(' ')}]`)
    }
  }
}

function standing(workload, rows, results) {
  const comparison = compare(workload, rows, results)
  if (!comparison.lead) return ''
  const target = comparison.target ? `, target ${verdict(comparison)}` : ''
  return `lead ${ratio(comparison.lead)} over ${comparison.peer}${target}`
}

/** Prints a line's new results, each with the one that it replaces, and the saved ones of the other libraries. */
export function printLine({ workload, rows }, fresh, earlier) {
  const results = { ...earlier, ...fresh }
  console.log(`\n${workload.id}: ${workload.title}, ${size(workload, rows)}`)
  for (const library of workload.libraries) {
    const key = keyOf(workload, rows, library)
    const result = results[key]
    if (!result) continue
    const notes = [
      result.median &&
        `±${Math.round((50 * (result.high - result.low)) / result.median)}% n=${result.samples}`,
      !fresh[key] && 'saved',
      fresh[key] && earlier[key]?.median && `was ${figure(workload, earlier[key])}`,
      workload.unranked?.includes(library) && 'unranked',
      library === 'frond' && standing(workload, rows, results),
    ]
    console.log(
      `  ${library.padEnd(16)}${figure(workload, result).padStart(10)}  ${notes.filter(Boolean).join('  ')}`,
    )
    if (fresh[key]?.status === 'failed')
      console.log(result.error.split('\n', 4).join('\n').replace(/^/gm, '      '))
  }
}

export function printSummary(lines, results) {
  const standings = lines
    .map(({ workload, rows }) => [workload, rows, standing(workload, rows, results)])
    .filter(([, , text]) => text)
  if (standings.length > 1) {
    console.log('\nFrond')
    for (const [workload, rows, text] of standings) {
      const own = figure(workload, results[keyOf(workload, rows, 'frond')])
      console.log(
        `  ${workload.id.padEnd(20)}${size(workload, rows).padStart(16)}${own.padStart(10)}  ${text}`,
      )
    }
  }
  console.log(`\nDone in ${Math.round(process.uptime())} s.`)
}
