// Two switches for trying things out. A real app has no need of this file.

import { proxy, watch } from '@frond/core'
import { persist } from '@frond/core/persist'

export const switches = proxy({ isOffline: false, isRefusing: false })

persist(switches, { key: 'tracker-switches' })

// The outbox and TanStack Query both listen for the network's return.
watch(
  () => switches.isOffline,
  (isOffline) => isOffline || window.dispatchEvent(new Event('online')),
)
