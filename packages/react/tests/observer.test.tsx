import { computed, proxy, signal } from '@frond/core'
import { observer, useSelector, useSnapshot } from '@frond/react'
import { signal as plainSignal } from '@preact/signals-core'
import { act, render } from '@testing-library/react'
import React, {
  Component,
  createRef,
  forwardRef,
  lazy,
  memo,
  startTransition,
  StrictMode,
  Suspense,
  useEffect,
  useState,
} from 'react'
import { describe, expect, it, vi } from 'vitest'
import { Boundary, deferred, hasUse, never, settle, subscriptions, text } from './support/index.js'

it('is memoised, and takes a memo’s own comparison', () => {
  const show = vi.fn(({ n }) => n)
  const Plain = observer(show)
  const Frozen = observer(
    memo(
      ({ n }: any) => n,
      () => true,
    ),
  )
  const page = (n, other) => [<Plain key="plain" n={n} />, <Frozen key="frozen" n={other} />]
  render(page(1, 1)).rerender(page(1, 2))
  expect([text(), show.mock.calls.length]).toEqual(['11', 1])
})

it('keeps the component’s name and its own properties', () => {
  const Menu = observer(Object.assign(function Menu() {}, { Item: 'li' }))
  const Named = observer(Object.assign(() => null, { displayName: 'Named' }))
  expect([Menu.displayName, Menu.Item, Named.displayName]).toEqual(['Menu', 'li', 'Named'])
})

it('passes a ref on', () => {
  const state = proxy({ text: 'a' })
  const Forwarding = observer(forwardRef((_, ref: any) => <p ref={ref}>{state.text}</p>))
  const WithProp = observer(({ ref }: any) => <p ref={ref}>{state.text}</p>)
  for (const Shown of hasUse ? [Forwarding, WithProp] : [Forwarding]) {
    const ref = createRef<HTMLElement>()
    render(<Shown ref={ref} />)
    act(() => void (state.text += '!'))
    expect(ref.current!.textContent).toBe(state.text)
  }
})

it.each([class extends Component {}, lazy(never), 'p', undefined])('refuses %o', (component: any) => {
  expect(() => observer(component)).toThrow('takes a function component')
})

it('follows signals and computeds', () => {
  const [own, plain] = [signal(1), plainSignal(1)]
  const isBig = computed(() => own.value > 2)
  const show = vi.fn(() => `${isBig.value} ${plain.value}`)
  const Shown = observer(show)
  render(<Shown />)
  act(() => void own.value++)
  expect(show).toHaveBeenCalledTimes(1)
  act(() => void (own.value++, plain.value++))
  expect(text()).toBe('true 2')
})

it('renders no more often under StrictMode than any component', () => {
  const state = proxy({ n: 0 })
  const [plain, observed] = [vi.fn(() => null), vi.fn(() => state.n)]
  const [Plain, Observed] = [plain, observer(observed)]
  render([<Plain key="plain" />, <Observed key="observed" />], { wrapper: StrictMode })
  expect(observed).toHaveBeenCalledTimes(plain.mock.calls.length)
})

it('renders once when it mounts in the place of another that read the same', () => {
  const state = proxy({ n: 0 })
  const show = vi.fn(() => state.n)
  const Shown = observer(show)
  render(<Shown key="first" />).rerender(<Shown key="second" />)
  expect(show).toHaveBeenCalledTimes(2)
})

it('lets React skip a render that changes no state', () => {
  const state = proxy({ n: 0 })
  const Shown = observer(function Shown() {
    const [isReady, setReady] = useState(false)
    useEffect(() => setReady(true))
    return `${state.n} ${isReady}`
  })
  render(<Shown />)
  act(() => void state.n++)
  expect(text()).toBe('1 true')
})

it('settles after it fills in a default as it renders', () => {
  const state = proxy<{ size?: number }>()
  const Shown = observer(() => (state.size ??= 10))
  render(<Shown />)
  act(() => void state.size!++)
  expect(text()).toBe('11')
})

it('is removed by its list before it can fail on a row that has gone', () => {
  const state = proxy({ byId: { a: { n: 1 }, b: { n: 2 } } as any })
  const Row = observer(({ id }: any) => state.byId[id].n)
  const List = observer(() => Object.keys(state.byId).map((id) => <Row key={id} id={id} />))
  render(<List />)
  act(() => void delete state.byId.a)
  expect(text()).toBe('2')
})

it('throws to the boundary, and leaves no subscription', () => {
  const state = proxy({ json: '1' })
  const Shown = observer(() => JSON.parse(state.json))
  render(<Shown />, { wrapper: Boundary })
  act(() => void (state.json = '{'))
  expect([text(), subscriptions(state)]).toEqual([expect.stringContaining('JSON'), 0])
})

describe('with Suspense', () => {
  const Slow = lazy(never)
  const wrapper = ({ children }) => <Suspense fallback="loading">{children}</Suspense>
  const visible = () =>
    [...document.querySelectorAll('p')].filter((p) => !p.style.display).map((p) => p.textContent)

  it('wakes for what a render read that never committed', async () => {
    const state = proxy({ tab: 'home', isSlow: true })
    const Page = observer(() => (state.tab === 'other' && state.isSlow ? <Slow /> : <p>{state.tab}</p>))
    const { unmount } = render(<Page />, { wrapper })
    await settle(() => (state.tab = 'other'))
    expect(text()).toContain('loading')
    await settle(() => (state.isSlow = false))
    expect(visible()).toEqual(['other'])
    unmount()
    expect(subscriptions(state)).toBe(0)
  })

  it('follows what is shown, and nothing that a waiting transition read', async () => {
    const state = proxy({ a: 1, b: 10 })
    const Value = observer(({ name }: any) => <p>{state[name]}</p>)
    let go
    function Page() {
      const [name, setName] = useState('a')
      go = () => startTransition(() => setName('b'))
      return [<Value key="value" name={name} />, name === 'b' && <Slow key="slow" />]
    }
    render(<Page />, { wrapper })
    await settle(go)
    await settle(() => state.a++)
    expect([text(), subscriptions(state)]).toEqual(['2', 1])
  })

  it.runIf(hasUse)('takes a promise through `use`, and moves on to its replacement', async () => {
    const first = deferred()
    const state = proxy({ post: first.promise })
    const Post = observer(() => <p>{React.use(state.post)}</p>)
    await settle(() => render(<Post />, { wrapper }))
    await settle(() => first.resolve('one'))
    expect(visible()).toEqual(['one'])
    await settle(() => (state.post = never()))
    await settle(() => (state.post = Promise.resolve('two')))
    expect(visible()).toEqual(['two'])
  })
})

describe.each<[string, (read: (state: any) => unknown, store: object) => any]>([
  ['observer', (read, store) => observer(() => read(store))],
  ['useSnapshot', (read, store) => () => read(useSnapshot(store))],
  ['useSelector', (read, store) => () => useSelector(() => read(store))],
])('a getter that two components read with %s', (_name, component) => {
  it('runs once for a write to what it reads, and not for another', async () => {
    const runs = vi.fn()
    const state = proxy({
      n: 1,
      label: 'a',
      get double() {
        runs()
        return this.n * 2
      },
    })
    const Shown = component(({ label, double }) => label + double, state)
    await settle(() => render([<Shown key="first" />, <Shown key="second" />]))
    expect(runs).toHaveBeenCalledTimes(1)
    await settle(() => state.n++)
    act(() => void state.n++)
    await settle(() => (state.label = 'b'))
    expect([text(), runs.mock.calls.length]).toEqual(['b6b6', 3])
  })
})
