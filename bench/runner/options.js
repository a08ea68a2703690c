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
      --twin                 Also run a second copy of Frond, to see how far off a lead can be.
  -q, --quick                One set of processes, with a short warm-up. Saved apart from full results.
      --repeat N             Measure in N sets of processes. The default is 3, or up to 5 for a quick workload.
      --cpu                  Count CPU time, which a busy machine disturbs less. Too coarse for the fastest
                             workloads in Chromium. The results are not saved.
      --instructions STEPS   Count a step's instructions under valgrind, in Node, after STEPS to warm up. It
                             includes a workload's preparation. For Frond, unless -l is given.
      --timeout SECONDS      How long a process may take to answer.
  -p, --profile              Print and save a CPU profile of an unminified bundle. Frond's, unless -l is given.
      --list                 List the groups, workloads and libraries.
      --docs                 Rewrite the figures of docs/performance.md and README.md from the saved results.
                             With --quick, write a preview to bench/dist instead.
      --publish              Measure, with the twin on the README's workloads, and then do as --docs does.
  -h, --help`

/** @type {Record<string, import('../shared/sample.js').Budget>} */
const BUDGETS = {
  full: { warmUp: 250, patience: 700, turn: 12, timeout: 40_000 },
  quick: { warmUp: 80, patience: 400, turn: 12, timeout: 20_000 },
  profile: { warmUp: 500, patience: 5000, turn: 1000, timeout: 120_000 },
}
/** On a busy machine, a process gets a fraction of the time that passes. */
const CPU_TIMEOUT = 600_000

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
    twin: flag(),
    cpu: flag(),
    instructions: text(),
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
  const closeLook = ['profile', 'instructions'].find((name) => values[name])
  if (closeLook && !values.workload)
    throw new UsageError(`--${closeLook} needs a workload: add -w ID. See --list.`)
  if (values.publish && (closeLook || values.cpu))
    throw new UsageError(`--publish needs saved results, and --${closeLook ?? 'cpu'} saves none.`)
  const budget = { ...BUDGETS[values.profile ? 'profile' : values.quick ? 'quick' : 'full'], cpu: values.cpu }
  if (values.cpu) budget.timeout = CPU_TIMEOUT
  if (values.timeout) budget.timeout = count('timeout', values.timeout, 1) * 1000
  const repeat = values.repeat
    ? count('repeat', values.repeat, 1)
    : values.quick || values.profile
      ? 1
      : undefined
  return {
    ...values,
    suite: values.suite?.split(','),
    workload: values.workload?.split(','),
    library: values.library?.split(',') ?? (closeLook ? ['frond'] : undefined),
    rows: values.rows?.split(',').map((rows) => count('rows', rows, 10)),
    against: values.against?.split(',').map(commit) ?? [],
    allSizes: values['all-sizes'],
    saves: !values.profile && !values.cpu,
    instructions: values.instructions && count('instructions', values.instructions, 1),
    sets: { least: repeat ?? 3, most: repeat ?? 5 },
    budget,
  }
}
