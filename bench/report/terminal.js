import { keyOf } from '../runner/results.js'
import { groups } from '../runner/suites.js'
import { compare, compareWith } from './compare.js'
import { figure, size, spread, verdict } from './format.js'

export function printList() {
  for (const group of groups) {
    console.log(`\n${group.id}: ${group.title} (suite ${group.suite})`)
    for (const { id, title, libraries } of group.workloads) {
      console.log(`  ${id.padEnd(22)} ${title}  [${libraries.join(' ')}]`)
    }
  }
}

/** Prints each library's result on a line, with Frond's lead over it. */
export function printLine({ workload, rows, libraries }, results) {
  console.log(`\n${workload.id}: ${workload.title}, ${size(workload, rows)}`)
  for (const library of libraries) {
    const result = results[keyOf(workload, rows, library)]
    const comparison = library !== 'frond' && compareWith(workload, rows, results, library)
    const notes = [
      result.status === 'ok' && `n=${result.sets.length}`,
      comparison && `lead ${verdict(comparison)}`,
      comparison && result.sets.length > 1 && spread(comparison),
      workload.unranked?.includes(library) && 'unranked',
    ]
    console.log(
      `  ${library.padEnd(17)}${figure(workload, result).padStart(10)}  ${notes.filter(Boolean).join('  ')}`,
    )
    if (result.status === 'failed')
      console.log(result.error.split('\n', 4).join('\n').replace(/^/gm, '      '))
  }
}

/** Prints Frond's lead on each line: over the fastest peer, and over an earlier commit. */
export function printSummary(lines, results) {
  if (lines.length > 1) console.log('\nFrond')
  for (const { workload, rows, libraries } of lines.length > 1 ? lines : []) {
    const commits = libraries.filter((library) => !workload.libraries.includes(library))
    const leads = [
      compare(workload, rows, results),
      ...commits.map((commit) => compareWith(workload, rows, results, commit)),
    ]
      .filter(Boolean)
      .map((comparison) => `${verdict(comparison)} beside ${comparison.peer}`)
    const own = figure(workload, results[keyOf(workload, rows, 'frond')])
    console.log(
      `  ${workload.id.padEnd(22)}${size(workload, rows).padStart(16)}${own.padStart(10)}  ${leads.join('; ')}`,
    )
  }
  console.log(`\nDone in ${Math.round(process.uptime())} s.`)
}
