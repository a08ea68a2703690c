// After an edit, Fast Refresh keeps a component's state unless its hooks have changed. It can tell that for a
// function written inside `observer(…)`, but not for one that is declared first and wrapped later. So in
// development an observer's hooks live in a child, for which this file does Fast Refresh's work.

import type { FunctionComponent, ReactNode } from 'react'
import type { Hooks } from './dispatcher.js'

type Body = FunctionComponent<{ useBody: () => ReactNode }>

const bodies = new Map<string, Body>()

/** That child's type. It changes with the names of the component's hooks, on engines that keep a function's text. */
export function bodyFor(component: object, name: string): Body {
  const signature = [name, String(component).match(/\buse[A-Z]\w*/g)].join()
  if (!bodies.has(signature)) {
    const Body: Body = ({ useBody }) => useBody()
    bodies.set(signature, Object.defineProperty(Body, 'name', { value: name }))
  }
  return bodies.get(signature)!
}

const HOOKS_WITH_DEPENDENCIES = [
  'useCallback',
  'useEffect',
  'useImperativeHandle',
  'useInsertionEffect',
  'useLayoutEffect',
  'useMemo',
]

/** Makes the component a dependency of its memos and effects, so that an edit runs them again. */
export function dependOnEdits(hooks: Hooks, component: object): Hooks {
  const result = { ...hooks }
  for (const name of HOOKS_WITH_DEPENDENCIES) {
    result[name] = (...args) => {
      const dependencies = args.pop()
      return hooks[name](...args, Array.isArray(dependencies) ? [...dependencies, component] : dependencies)
    }
  }
  return result
}
