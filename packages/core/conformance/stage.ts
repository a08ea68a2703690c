import { afterEach, beforeEach, expect, vi } from 'vitest'
import type { Components, Driver, Mounted } from './driver.js'

export interface View<Props> {
  readonly container: HTMLElement
  readonly text: string
  /** Makes a change, waits for the framework, and returns how often `show` was called meanwhile. */
  updatesAfter(change: () => unknown): Promise<number>
  update(props: Partial<Props>): Promise<void>
  unmount(): Promise<void>
}

export interface Stage extends Pick<Driver, 'act' | 'keepsEarlierReads'> {
  render<Name extends keyof Components>(name: Name, props: Components[Name]): Promise<View<Components[Name]>>
}

/**
 * Fails each test that makes a framework warn or log an error. `describeConformance` does this by itself.
 *
 * @example
 * describe('my own tests', () => requireQuietConsole())
 */
export function requireQuietConsole(): void {
  let complaints: unknown[]
  beforeEach(() => {
    complaints = []
    for (const level of ['warn', 'error'] as const) {
      vi.spyOn(console, level).mockImplementation((...message) => complaints.push(message))
    }
  })
  afterEach(() => {
    vi.restoreAllMocks()
    expect(complaints).toEqual([])
  })
}

/** Wraps a driver so that views count their work, and are unmounted after each test. */
export function createStage(driver: Driver): Stage {
  const open = new Set<() => Promise<void>>()
  requireQuietConsole()
  afterEach(async () => {
    for (const unmount of open) await unmount()
  })

  const act: Driver['act'] = (work) => driver.act(work)

  async function render<Name extends keyof Components>(
    name: Name,
    props: Components[Name],
  ): Promise<View<Components[Name]>> {
    const container = document.body.appendChild(document.createElement('div'))
    let shown = 0
    if ('show' in props) {
      const show = props.show as (...values: unknown[]) => string
      props = { ...props, show: (...values: unknown[]) => (shown++, show(...values)) }
    }
    let mounted: Mounted<Components[Name]> | undefined
    const unmount = async (): Promise<void> => {
      open.delete(unmount)
      await act(() => mounted!.unmount())
      container.remove()
    }
    await act(() => void (mounted = driver.mount(name, props, container)))
    open.add(unmount)
    return {
      container,
      get text() {
        return container.textContent.trim()
      },
      async updatesAfter(change) {
        const before = shown
        await act(() => void change())
        return shown - before
      },
      update: (next) => act(() => mounted!.update(next)),
      unmount,
    }
  }

  return { render, act, keepsEarlierReads: driver.keepsEarlierReads }
}

/**
 * A driver's `act` for a framework that updates in microtasks: all of those have run by the next task.
 *
 * @example
 * describeConformance({ mount, act: actAndWait })
 */
export async function actAndWait(work: () => unknown = () => {}): Promise<void> {
  await work()
  await new Promise((resolve) => setTimeout(resolve))
}
