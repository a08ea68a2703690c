// What each function expects of its arguments. It is listed here so that production bundles are spared it.

const EXPECTED = {
  callback: 'its callback to be a function',
  index: 'its index to be a whole number, from 0 to entries.length',
  limit: 'limit to be a number of steps, 0 or more',
  listener: 'its listener to be a function',
  mergeWithin: 'mergeWithin to be a number of milliseconds, 0 or more',
  onRun: 'onRun to be a function',
  onWrite: 'onWrite to be a function',
  options: 'its options to be an object, such as ',
  path: "its path to be like 'user.name' or ['user', 'name'], with no __proto__ in it",
  selector: 'its selector to be a function, such as () => state.user',
}

const SAMPLE_OPTIONS: Record<string, string> = {
  createHistory: '{ limit: 50 }',
  createOutbox: '{ mutations: { rename: { apply, send } } }',
  devtools: "{ name: 'Todos' }",
  persist: "{ key: 'todos' }",
  restore: "{ key: 'id' }",
  trace: "{ path: 'user.name' }",
  upsert: "{ key: 'id' }",
  watch: '{ immediate: true }',
  why: '{ onRun }',
}

export const badOption = (operation: string, argument: keyof typeof EXPECTED): string =>
  `${operation}() needs ${EXPECTED[argument]}${argument === 'options' ? SAMPLE_OPTIONS[operation] : ''}.`

const USE_STAGE = 'Await first and write afterwards, or use stage() for an optimistic update.'

const INSTEAD_OF_ASYNC: Record<string, string | undefined> = {
  action: USE_STAGE,
  group: 'Use startGroup() and endGroup().',
  guard: 'For a check that waits on a server, use stage() and revert it on a refusal.',
  ignore: 'Await first, and wrap only the writes.',
  receive: 'Await the server first, and wrap only the writes.',
  stage: 'Stage the writes, commit them, and then await the server.',
  transaction: USE_STAGE,
}

export const asyncFunction = (operation: string): string =>
  `${operation}() cannot take an async function, because it ends at the first await. ` +
  (INSTEAD_OF_ASYNC[operation] ?? 'Await first, and call it afterwards.')
