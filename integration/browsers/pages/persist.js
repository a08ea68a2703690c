// A persisted store, under the key and with the options that the address gives.
import { proxy } from '@frond/core'
import { indexedDbStorage, persist } from '@frond/core/persist'

const { key, storage, throttle = 100 } = Object.fromEntries(new URLSearchParams(location.search))
const state = proxy({ name: '', theme: '', todos: [] })
const errors = []
const saved = persist(state, {
  key,
  storage: storage === 'IndexedDB' ? indexedDbStorage() : undefined,
  throttle: Number(throttle),
  onError: (error) => errors.push(error.kind),
})

window.app = { state, saved, errors }
