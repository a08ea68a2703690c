import { parseArgs } from 'node:util'

export class UsageError extends Error {}

export const usage = `Usage: npm run bench -- [options]

  -s, --suite node|browser   One suite only.
  -w, --workload IDS         Workloads or groups, with commas between. * stands for any text.
  -l, --library IDS          Libraries, the same way. The others' last results are shown beside them.
  -r, --rows COUNTS          Other sizes than each workload's own: 1000,100000.
  -q, --quick                Short samples, at each workload's main size. Saved apart from full results.
      --repeat N             Measure in N rounds, and keep each library's lowest median.
      --timeout SECONDS      How long one process may take.
  -p, --profile              Print and save a CPU profile of an unminified bundle. Frond's, unless -l is given.
      --list                 List the groups, workloads and libraries.
      --docs                 Rewrite docs/performance.md and its chart from the saved results.
                             With --quick, write a preview to bench/dist instead.
  -h, --help`

/** @type {Record<string, Record<string, import('../shared/sample.js').Budget>>} */
const BUDGETS = {
  full: {
    node: { warmUp: 120, measure: 200, minSamples: 7, patience: 700, timeout: 8000 },
    browser: { warmUp: 300, measure: 500, minSamples: 7, patience: 1500, timeout: 30_000 },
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
    rows: text('r'),
    repeat: text(),
    timeout: text(),
    quick: flag('q'),
    profile: flag('p'),
    list: flag(),
    docs: flag(),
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

/** Reads the command line. Lists become arrays, and stay undefined when not given. */
export function readOptions(args) {
  const values = parse(args)
  if (values.profile && !values.workload)
    throw new UsageError('--profile needs a workload: add -w ID. See --list.')
  const timeout = values.timeout && { timeout: count('timeout', values.timeout, 1) * 1000 }
  return {
    ...values,
    suite: values.suite?.split(','),
    workload: values.workload?.split(','),
    library: values.library?.split(',') ?? (values.profile ? ['frond'] : undefined),
    rows: values.rows?.split(',').map((rows) => count('rows', rows, 10)),
    repeat: count('repeat', values.repeat ?? 1, 1),
    budget: (suite) => ({
      ...(values.profile ? PROFILE_BUDGET : BUDGETS[values.quick ? 'quick' : 'full'][suite]),
      ...timeout,
    }),
  }
}
