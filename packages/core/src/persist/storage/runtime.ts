// Where the code runs. A worker and React Native are neither a page nor a server.

interface Globals {
  readonly document?: unknown
  readonly process?: { readonly versions?: { readonly node?: string } }
  readonly Deno?: { unrefTimer?(id: number): void }
}

const globals = globalThis as Globals

/** Node, Bun or Deno. */
const hasServerRuntime = (): boolean => Boolean(globals.Deno ?? globals.process?.versions?.node)

// Tests with jsdom, and Electron's pages, have both a document and such a runtime.
export const isServer = (): boolean => hasServerRuntime() && !globals.document

export const isPage = (): boolean => !hasServerRuntime() && Boolean(globals.document)

/** Stops a timer or a channel from keeping a process alive. */
export function unref(handle: unknown): void {
  if (typeof handle === 'number') globals.Deno?.unrefTimer?.(handle)
  else (handle as { unref?: () => void }).unref?.()
}

/** Returns the function that removes the listener. */
export function listen<Type extends Event>(
  target: Partial<EventTarget> | undefined,
  type: string,
  listener: (event: Type) => void,
): () => void {
  target?.addEventListener?.(type, listener as EventListener)
  return () => target?.removeEventListener?.(type, listener as EventListener)
}
