import { proxy } from '@frond/core'
import type { PromiseResult } from '@frond/core/adapter'
import { expect, it } from 'vitest'
import type { Stage } from './stage.js'
import { deferred } from './support.js'

const show = ({ status, value, error, latest }: PromiseResult<string>): string =>
  `${status} ${value ?? (error as Error | undefined)?.message ?? '-'}, latest ${latest ?? '-'}`

export function describePromises({ render, act }: Stage): void {
  async function renderResults(results: Promise<string> | string) {
    const store = proxy({ results })
    return { store, view: await render('Promised', { selector: () => store.results, show }) }
  }

  it('goes from pending to fulfilled', async () => {
    const request = deferred<string>()
    const { view } = await renderResults(request.promise)
    expect(view.text).toBe('pending -, latest -')

    await act(() => request.resolve('ferns'))
    expect(view.text).toBe('fulfilled ferns, latest ferns')
  })

  it('shows a rejection beside the last good value, and recovers on a retry', async () => {
    const [failing, retry] = [deferred<string>(), deferred<string>()]
    const { store, view } = await renderResults('ferns')

    await act(() => void (store.results = failing.promise))
    await act(() => failing.reject(new Error('Offline')))
    expect(view.text).toBe('rejected Offline, latest ferns')
    await act(() => void (store.results = retry.promise))
    expect(view.text).toBe('pending -, latest ferns')
    await act(() => retry.resolve('mosses'))
    expect(view.text).toBe('fulfilled mosses, latest mosses')
  })

  it('lets the later search win, and keeps the earlier results meanwhile', async () => {
    const [slow, fast] = [deferred<string>(), deferred<string>()]
    const { store, view } = await renderResults('all')

    await act(() => void (store.results = slow.promise))
    await act(() => void (store.results = fast.promise))
    expect(view.text).toBe('pending -, latest all')
    await act(() => fast.resolve('ab'))
    expect(await view.updatesAfter(() => slow.resolve('a'))).toBe(0)
    expect(view.text).toBe('fulfilled ab, latest ab')
  })

  it('keeps a result that is replaced the moment it arrives', async () => {
    const first = deferred<string>()
    const { store, view } = await renderResults(first.promise)

    await act(async () => {
      first.resolve('page 1')
      await first.promise
      store.results = deferred<string>().promise
    })
    expect(view.text).toBe('pending -, latest page 1')
  })

  it('wakes when a plain value replaces a promise that never settles', async () => {
    const { store, view } = await renderResults(deferred<string>().promise)

    await act(() => (store.results = 'cached'))
    expect(view.text).toBe('fulfilled cached, latest cached')
  })

  it('follows a prop to another promise', async () => {
    const second = deferred<string>()
    const store = proxy({ pages: ['page 1', second.promise] })
    const view = await render('Promised', { selector: (index) => store.pages[index], arg: 0, show })

    await view.update({ arg: 1 })
    expect(view.text).toBe('pending -, latest page 1')
    await act(() => second.resolve('page 2'))
    expect(view.text).toBe('fulfilled page 2, latest page 2')
  })
}
