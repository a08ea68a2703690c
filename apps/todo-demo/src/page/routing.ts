import { filters, state } from '../store/state.js'

export function followRoute(): void {
  const apply = (): void => {
    state.filter = filters.find(({ href }) => href === location.hash)?.name ?? 'all'
  }
  addEventListener('hashchange', apply)
  apply()
}
