import { forwardRef, memo, type ExoticComponent, type FunctionComponent } from 'react'
import { development } from '../development/index.js'
import { useTrackedRender, type RenderFunction } from './use-tracked-render.js'

/** A function component, or what `memo` or `forwardRef` makes of one. */
interface Component extends RenderFunction {
  $$typeof?: symbol
  displayName?: string
  type?: Component
  compare?: (previous: object, next: object) => boolean
  render?: Component
}

const MEMO = Symbol.for('react.memo')
const FORWARD_REF = Symbol.for('react.forward_ref')

/** The properties that make an object a `memo` or a `forwardRef`. Any other is the user's own. */
const REACT_KEYS = ['$$typeof', 'type', 'compare', 'render', 'displayName']

/** On preact/compat, `memo` makes a function that claims to be a class, and has no `render` method. */
const isPreactMemo = (component?: Component): boolean =>
  Boolean(component?.type && component.prototype?.isReactComponent && !component.prototype.render)

function compareOf(memoised: Component): Component['compare'] {
  if (!isPreactMemo(memoised)) return memoised.compare
  // Preact keeps the comparison to itself, and only gives it to each instance as it renders.
  const instance = {} as { shouldComponentUpdate(next: object): boolean }
  memoised.call(instance, {})
  return (props, next) => !instance.shouldComponentUpdate.call({ props }, next)
}

/**
 * Lets a component read stores and signals directly. It renders again when something that it read changes, and
 * is memoised as by `memo`. Wrap each component that reads a store, children too.
 *
 * @example
 * const Counter = observer(function Counter() {
 *   return <button onClick={() => state.count++}>{state.count}</button>
 * })
 */
export function observer<C extends FunctionComponent<never> | ExoticComponent<never>>(component: C): C
export function observer(given: object): object {
  const outer = given as Component | undefined
  const isMemo = outer?.$$typeof === MEMO || isPreactMemo(outer)
  const inner = isMemo ? outer!.type : outer
  const forwardsRef = inner?.$$typeof === FORWARD_REF
  const render = forwardsRef ? inner.render : inner
  if (typeof render !== 'function' || render.prototype?.isReactComponent) {
    throw new TypeError('Frond: observer() takes a function component, or a memo or forwardRef of one.')
  }

  const name = outer!.displayName ?? inner!.displayName ?? render.displayName ?? render.name
  const Observer: RenderFunction =
    development?.checkedObserver(render, name) ?? ((props, ref) => useTrackedRender(() => render(props, ref)))
  Object.defineProperty(Observer, 'name', { value: name })
  const result = memo(forwardsRef ? forwardRef(Observer) : Observer, isMemo ? compareOf(outer!) : undefined)
  if (name) result.displayName = name
  for (const key of Object.keys(given)) {
    if (!REACT_KEYS.includes(key)) Reflect.set(result, key, Reflect.get(given, key))
  }
  return result
}
