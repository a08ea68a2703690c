import { parseArgs } from 'node:util'
import { hashOf } from './commits.js'

export class UsageError extends Error {}

export const usage = `Usage: npm run bench -- [options]

  -s, --suite node|browser   One suite only.
  -w, --workload IDS         Workloads or groups, with commas between. * stands for any text.
  -l, --library IDS          Libraries, the same way.
  -a, --against COMMITS      Also run Frond as it was at these commits, branches or tags.
  -r, --rows COUNTS          Other sizes than each workload's own: 1000,100000.
      --all-sizes            Each workload's other sizes too.
  -q, --quick                Short samples in one round. Saved apart from full results.
      --repeat N             Measure in N rounds. The default is 5, or 3 for a slow workload.
      --cpu                  Count CPU time, which a busy machine disturbs less. Too coarse for the fastest
                             workloads in Chromium. The results are not saved.
      --timeout SECONDS      How long one process may take.
  -p, --profile              Print and save a CPU profile of an unminified bundle. Frond's, unless -l is given.
      --list                 List the groups, workloads and libraries.
      --docs                 Rewrite the tables and chart of docs/performance.md from the saved results.
                             With --quick, write a preview to bench/dist instead.
      --publish              Measure, and then do as --docs does.
  -h, --help`

/** @type {Record<string, Record<string, import('../shared/sample.js').Budget>>} */
const BUDGETS = {
  full: {
    node: { warmUp: 350, measure: 150, minSamples: 5, patience: 1000, timeout: 8000 },
    browser: { warmUp: 300, measure: 300, minSamples: 5, patience: 1000, timeout: 30_000 },
  },
  quick: {
    node: { warmUp: 80, measure: 80, minSamples: 3, patience: 400, timeout: 6000 },
    browser: { warmUp: 100, measure: 100, minSamples: 3, patience: 600, timeout: 20_000 },
  },
}
const PROFILE_BUDGET = { warmUp: 500, measure: 3000, minSamples: 1, patience: 5000, timeout: 60_000 }

const text = (short) => ({ type: 'string', ...(short && { short }) })
const flag = (short) => ({ ...text(short), type: 'boolean' })

function parse(args) {
  const options = {
    suite: text('s'),
    workload: text('w'),
    library: text('l'),
    against: text('a'),
    rows: text('r'),
    'all-sizes': flag(),
    cpu: flag(),
    repeat: text(),
    timeout: text(),
    quick: flag('q'),
    profile: flag('p'),
    list: flag(),
    docs: flag(),
    publish: flag(),
    help: flag('h'),
  }
  try {
    return parseArgs({ args, options }).values
  } catch (error) {
    throw new UsageError(`${error.message}\n\n${usage}`)
  }
}

function count(option, value, least) {
  if (Number.isInteger(Number(value)) && Number(value) >= least) return Number(value)
  throw new UsageError(`--${option} takes a whole number of at least ${least}, not "${value}".`)
}

function commit(name) {
  const hash = hashOf(name)
  if (hash) return hash
  throw new UsageError(`--against takes a commit, branch or tag of this repository, not "${name}".`)
}

/** Reads the command line. Lists become arrays, and stay undefined when not given. */
export function readOptions(args) {
  const values = parse(args)
  if (values.profile && !values.workload)
    throw new UsageError('--profile needs a workload: add -w ID. See --list.')
  const timeout = values.timeout && { timeout: count('timeout', values.timeout, 1) * 1000 }
  const repeat = values.repeat
    ? count('repeat', values.repeat, 1)
    : values.quick || values.profile
      ? 1
      : undefined
  return {
    ...values,
    suite: values.suite?.split(','),
    workload: values.workload?.split(','),
    library: values.library?.split(',') ?? (values.profile ? ['frond'] : undefined),
    rows: values.rows?.split(',').map((rows) => count('rows', rows, 10)),
    against: values.against?.split(',').map(commit) ?? [],
    allSizes: values['all-sizes'],
    saves: !values.profile && !values.cpu,
    rounds: { least: repeat ?? 3, most: repeat ?? 5 },
    budget: (suite) => ({
      ...(values.profile ? PROFILE_BUDGET : BUDGETS[values.quick ? 'quick' : 'full'][suite]),
      ...timeout,
      cpu: values.cpu,
    }),
  }
}
