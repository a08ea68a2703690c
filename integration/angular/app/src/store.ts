import { inject, InjectionToken, makeStateKey, REQUEST, TransferState } from '@angular/core'
import { hydrateStore } from '@frond/core'
import { deserialize, serialize } from '@frond/core/persist'
import { createStore } from './shared-page.js'

export type Store = ReturnType<typeof createStore>

const SENT = makeStateKey<string>('garden')

/** One store for each request, which the browser then takes over, as docs/angular.md has it. */
export const STORE = new InjectionToken('store', {
  factory(): Store {
    const request = inject(REQUEST, { optional: true })
    const store = createStore(request ? new URL(request.url).searchParams.get('name') : '')
    const transfer = inject(TransferState)
    transfer.onSerialize(SENT, () => serialize(store))
    const sent = transfer.get(SENT, null)
    return sent === null ? store : hydrateStore(store, deserialize(sent) as Store)
  },
})
