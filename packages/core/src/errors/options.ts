/** The options that each function knows. They are listed here so that production bundles are spared them. */
const KNOWN: Record<string, string> = {
  action: 'name origin meta',
  createHistory: 'limit mergeWithin filter',
  createOutbox: 'mutations key storage classes retry onRefused onError',
  deserialize: 'classes maxLength maxObjects',
  devtools:
    'name enabled maxAge stateSanitizer actionSanitizer actionsDenylist actionsAllowlist actionsBlacklist ' +
    'actionsWhitelist predicate latency trace traceLimit autoPause features instanceId type getActionType ' +
    'actionCreators serialize shouldRecordChanges pauseActionType shouldStartLocked shouldHotReload shouldCatchErrors',
  injectSelector: 'equals',
  liveGroups: 'by where sortBy descending collator',
  liveList: 'where sortBy descending collator',
  persist:
    'key storage version migrations include exclude schema classes throttle syncTabs autoload onError maxLength maxObjects',
  serialize: 'classes maxLength maxObjects',
  restore: 'key',
  snapshot: 'suspense',
  stage: 'name origin meta',
  subscribe: 'sync filter',
  trace: 'path onWrite',
  transaction: 'name origin meta',
  upsert: 'key',
  useSelector: 'equals',
  watch: 'immediate equals',
  why: 'onRun',
}

/** How many letters must be added, dropped or replaced to turn one word into another. */
function distance(from: string, to: string): number {
  let row = Array.from({ length: to.length + 1 }, (_, length) => length)
  for (const letter of from) {
    const next = [row[0] + 1]
    for (let at = 0; at < to.length; at++) {
      next.push(Math.min(next[at] + 1, row[at + 1] + 1, row[at] + (letter === to[at] ? 0 : 1)))
    }
    row = next
  }
  return row[to.length]
}

/** Has nothing to say if every option is known. A function that is not listed above passes `known`. */
export function unknownOptions(operation: string, options: unknown, known?: string): string | undefined {
  const names = (known ?? KNOWN[operation]).split(' ')
  const isPlain = Object.prototype.toString.call(options) === '[object Object]'
  const unknown = isPlain ? Object.keys(options as object).filter((name) => !names.includes(name)) : []
  const complaints = unknown.map((name) => {
    const [nearest] = [...names].sort((a, b) => distance(name, a) - distance(name, b))
    return `${operation}() has no option '${name}', and ignores it. The nearest one is '${nearest}'.`
  })
  return complaints.join(' ') || undefined
}
