import { createReaction } from '@frond/core/adapter'
import { createElement, useState, type ReactNode } from 'react'
import { useTrackedRender, type RenderFunction } from '../observer/use-tracked-render.js'
import { refuseCachedReads } from './compiler.js'
import { withHooks, type Hooks } from './dispatcher.js'
import { bodyFor, dependOnEdits } from './fast-refresh.js'

/** An observer's function in development, where it has to get along with Fast Refresh, React Compiler and `why`. */
export function checkedObserver(render: RenderFunction, name: string): RenderFunction {
  const Body = bodyFor(render, name)
  const replace = (hooks: Hooks): Hooks => refuseCachedReads(dependOnEdits(hooks, render), name)
  return function Observer(props, ref) {
    const useBody = (): ReactNode => {
      const [reaction] = useState(() => createReaction(name || 'an observer'))
      const body = (): ReactNode => withHooks(replace, () => render(props, ref))
      return useTrackedRender(() => (reaction ? reaction.run(body) : body()))
    }
    return createElement(Body, { useBody })
  }
}
