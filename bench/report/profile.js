import { readFileSync } from 'node:fs'
import { relative } from 'node:path'
import { readJson } from '../../scripts/lib/workspace.js'

const SHOWN = 25

/** The harness's untimed work, and samples in which no script ran. */
const UNTIMED = new Set(['prepare', 'checkBatch', 'check', '(idle)', '(program)'])

/** Returns the source file for a line of an unminified bundle, which esbuild heads with a comment. */
function sourceFinder(bundle) {
  let source = ''
  const sources = readFileSync(bundle, 'utf8')
    .split('\n')
    .map((line) => (source = /^\/\/ (?:.*node_modules\/)?(\S+\.\w+)$/.exec(line)?.[1] ?? source))
  return ({ url, lineNumber }) => (/\.js$/.test(url) && !url.startsWith('node:') ? sources[lineNumber] : '')
}

/** Prints the functions that took most time themselves. */
export function printProfile({ profile, bundle }) {
  const { nodes, samples, timeDeltas } = readJson(profile)
  const sourceOf = sourceFinder(bundle)
  const byId = new Map(nodes.map((node) => [node.id, node]))
  const untimed = new Set()
  for (const { id, callFrame, children = [] } of nodes) {
    const source = sourceOf(callFrame)
    if (UNTIMED.has(callFrame.functionName) && (!source || source.startsWith('bench/'))) untimed.add(id)
    if (callFrame.url.startsWith('node:inspector')) untimed.add(id)
    if (untimed.has(id)) for (const child of children) untimed.add(child)
  }

  const times = new Map()
  let total = 0
  let timed = false
  samples.forEach((id, i) => {
    const { callFrame } = byId.get(id)
    // The collector's samples have no stack, so they count with the code that they interrupted.
    if (callFrame.functionName !== '(garbage collector)') timed = !untimed.has(id)
    if (!timed) return
    const name = `${(callFrame.functionName || `(line ${callFrame.lineNumber + 1})`).padEnd(32)} ${sourceOf(callFrame)}`
    times.set(name, (times.get(name) ?? 0) + timeDeltas[i])
    total += timeDeltas[i]
  })

  console.log('\n  Self time, without preparation and checks:')
  for (const [name, time] of [...times].sort((a, b) => b[1] - a[1]).slice(0, SHOWN)) {
    if (time / total >= 0.002) console.log(`  ${((100 * time) / total).toFixed(1).padStart(5)}%  ${name}`)
  }
  console.log(`  Profile: ${relative('.', profile)}\n  Bundle:  ${relative('.', bundle)}`)
}
