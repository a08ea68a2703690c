import { createHistory, effect, proxy } from '../../../src/index.js'
import { indexedDbStorage, persist } from '../../../src/persist/index.js'
import { startTracker } from '../../outbox/page.js'

const query = new URLSearchParams(location.search)
const storages = {
  localStorage: () => undefined,
  sessionStorage: () => sessionStorage,
  indexedDB: indexedDbStorage,
}

const state = proxy({ name: '', theme: '', todos: [], fields: {}, tags: new Set(), due: null })
const errors: string[] = []
const saved = persist(state, {
  key: 'app',
  storage: storages[query.get('storage') as keyof typeof storages](),
  ...(query.has('include') && { include: query.get('include')!.split(',') as never }),
  throttle: Number(query.get('throttle') ?? 100),
  onError: (error) => errors.push((error.cause as Error).name),
})
const statusAtStart = saved.status
if (query.has('theme')) state.theme = query.get('theme')!

Object.assign(window, {
  frond: { effect, proxy },
  app: query.has('outbox')
    ? startTracker(storages[query.get('storage') as keyof typeof storages]())
    : { state, saved, errors, statusAtStart, history: createHistory(state) },
})
