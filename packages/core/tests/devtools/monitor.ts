import { proxy } from '@frond/core'
import { devtools, type DevtoolsOptions } from '@frond/core/devtools'
import { onTestFinished, vi } from 'vitest'

const viaJson = (value: unknown) => JSON.parse(JSON.stringify(value))

/** Installs a stand-in for the extension. Like the real one, it keeps only the JSON of what it is sent. */
export function installMonitor() {
  let listeners: ((message: object) => void)[] = []
  const monitor = {
    entries: [] as { action: any; state: any; stack?: string }[],
    errors: [] as string[],
    deniedInSettings: '',
    connect: vi.fn((options: any) => ({
      init: (state: unknown) => (monitor.entries = [viaJson({ action: { type: '@@INIT' }, state })]),
      send(action: any, state: any) {
        // The extension's filters, which do not expect to be given no action.
        const denied = options.actionsDenylist ?? monitor.deniedInSettings
        if (denied && (typeof action === 'string' ? action : action.type).match(denied)) return
        if (options.predicate && !options.predicate(state, action)) return
        if (action) monitor.entries.push(viaJson({ action, state, stack: options.trace?.() }))
        else monitor.entries = viaJson(state.computedStates)
      },
      subscribe: (listener: (message: object) => void) => listeners.push(listener),
      unsubscribe: () => (listeners = []),
      error: (text: string) => monitor.errors.push(text),
    })),
    titles: () => monitor.entries.map(({ action }) => action.type),
    post: (message: object) => listeners.forEach((listener) => listener(message)),
    /** Presses a button, which may be about the entry at `index`. */
    press(type: string, index?: number) {
      const state = index === undefined ? undefined : JSON.stringify(monitor.entries[index].state)
      monitor.post({ type: 'DISPATCH', payload: { type }, state })
    },
    import: (nextLiftedState: object) =>
      monitor.post({ type: 'DISPATCH', payload: { type: 'IMPORT_STATE', nextLiftedState } }),
  }
  vi.stubGlobal('window', { __REDUX_DEVTOOLS_EXTENSION__: monitor })
  onTestFinished(() => void vi.unstubAllGlobals())
  return monitor
}

export function connected(initial: object, options?: DevtoolsOptions) {
  const monitor = installMonitor()
  const state: any = proxy(initial)
  return { monitor, state, stop: devtools(state, options) }
}
