import { proxy, setProxied } from '@frond/core'
import { AbstractType, type Doc } from 'yjs'
import { checkArguments } from './options.js'
import { startSession } from './session.js'
import type { ShareOptions, Sharing } from './types.js'

// A store may hold a Yjs type before it is shared, and Yjs does not work through a proxy.
setProxied(AbstractType, false)

/**
 * Keeps a store and a Yjs document in step, both ways. The state that the store has now is its defaults: they count
 * only where the document has nothing. The document may be connected before or after, by any provider.
 *
 * @example
 * const doc = new Y.Doc()
 * const provider = new WebsocketProvider('wss://example.com', 'my-room', doc)
 * const link = share(state, doc, { ready: new Promise((resolve) => provider.once('sync', resolve)) })
 */
export function share<T extends object>(store: T, doc: Doc, options: ShareOptions<NoInfer<T>> = {}): Sharing {
  checkArguments('share', doc, options)
  const link = proxy<Sharing>({
    status: 'ready',
    error: undefined,
    flush: () => session.flush(),
    dispose: () => session.dispose(),
  })
  const session = startSession(store, doc, options, link)
  session.flush()
  return link
}
