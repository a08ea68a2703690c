import { createElement, type ReactNode } from 'react'
import { useTrackedRender, type RenderFunction } from '../observer/use-tracked-render.js'
import { refuseCachedReads } from './compiler.js'
import { withHooks, type Hooks } from './dispatcher.js'
import { bodyFor, dependOnEdits } from './fast-refresh.js'

/** An observer's function in development, where it has to get along with Fast Refresh and React Compiler. */
export function checkedObserver(render: RenderFunction, name: string): RenderFunction {
  const Body = bodyFor(render, name)
  const replace = (hooks: Hooks): Hooks => refuseCachedReads(dependOnEdits(hooks, render), name)
  return function Observer(props, ref) {
    const useBody = (): ReactNode => useTrackedRender(() => withHooks(replace, () => render(props, ref)))
    return createElement(Body, { useBody })
  }
}
