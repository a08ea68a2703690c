// The part of the Redux DevTools extension's `connect()` protocol that is used here.

/** The monitor's history. */
interface LiftedState {
  readonly computedStates?: readonly { readonly state: unknown }[]
}

export interface Message {
  readonly type: string
  readonly payload?: {
    readonly type?: string
    readonly status?: boolean
    readonly nextLiftedState?: LiftedState
  }
  /** The JSON of the state that a jump or a rollback leads to. */
  readonly state?: string
}

interface Connection {
  init(state: unknown): void
  /** With no action, `state` is a lifted state that replaces the monitor's history. */
  send(action: { readonly type: string } | null | '', state: unknown): void
  subscribe(listener: (message: Message) => void): unknown
  unsubscribe(): void
  error(text: string): void
}

interface Extension {
  connect(options: object): Connection
}

interface Host {
  readonly __REDUX_DEVTOOLS_EXTENSION__?: Extension
}

export const findExtension = (): Extension | undefined =>
  ((globalThis.window ?? globalThis) as Host).__REDUX_DEVTOOLS_EXTENSION__

/** The monitor hides the buttons that are not listed. Skipping and reordering would need a reducer. */
export const FEATURES = { pause: true, export: true, import: 'custom', jump: true }

type Options = Record<string, unknown>

/**
 * Takes the lists of actions out of the options, and gives their test. The extension would apply them in silence,
 * and to an imported history too.
 */
export function takeFilter(options: Options): [isListed: (type: string) => boolean, rest: Options] {
  const { actionsDenylist, actionsBlacklist, actionsAllowlist, actionsWhitelist, ...rest } = options
  const [denied, allowed] = [actionsDenylist ?? actionsBlacklist, actionsAllowlist ?? actionsWhitelist].map(
    (patterns) => (Array.isArray(patterns) ? patterns.join('|') : patterns) as string | undefined,
  )
  return [(type) => !(denied && type.match(denied)) && !(allowed && !type.match(allowed)), rest]
}

export function replaceHistory(connection: Connection, lifted: unknown): void {
  try {
    connection.send(null, lifted)
  } catch {
    // A filter in the extension's own settings reads the type of `null`.
    connection.send('', lifted)
  }
}
