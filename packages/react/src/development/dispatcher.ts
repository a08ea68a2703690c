// Every hook that a component calls, in its own body or in another hook's, goes through React's dispatcher.

import React from 'react'

export type Hooks = Record<string, (...args: unknown[]) => unknown>

type Holder = Record<string, Hooks | null>

interface Internals {
  __CLIENT_INTERNALS_DO_NOT_USE_OR_WARN_USERS_THEY_CANNOT_UPGRADE?: Holder
  __SECRET_INTERNALS_DO_NOT_USE_OR_YOU_WILL_BE_FIRED?: { ReactCurrentDispatcher: Holder }
}

/** The object and the key where React 19, or else 18, keeps the dispatcher. */
function dispatcherSlot(): [holder: Holder | undefined, key: string] {
  const internals = React as Internals
  const in19 = internals.__CLIENT_INTERNALS_DO_NOT_USE_OR_WARN_USERS_THEY_CANNOT_UPGRADE
  if (in19) return [in19, 'H']
  return [internals.__SECRET_INTERNALS_DO_NOT_USE_OR_YOU_WILL_BE_FIRED?.ReactCurrentDispatcher, 'current']
}

/** Calls `render` with the hooks that `replace` makes of React's. Without a dispatcher, it only calls `render`. */
export function withHooks<T>(replace: (hooks: Hooks) => Hooks, render: () => T): T {
  const [holder, key] = dispatcherSlot()
  if (!holder?.[key]) return render()
  let original: Hooks | null = null
  let replaced: Hooks | undefined

  const install = (): void => {
    if (holder[key] === replaced) return
    const hooks = replace((original = holder[key]!))
    // React may change its dispatcher in the middle of `use`.
    const use = (usable: unknown): unknown => {
      const value = hooks.use(usable)
      install()
      return value
    }
    holder[key] = replaced = { ...hooks, use }
  }

  install()
  try {
    return render()
  } finally {
    if (holder[key] === replaced) holder[key] = original
  }
}
