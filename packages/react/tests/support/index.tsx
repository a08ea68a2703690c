import { inspect } from '@frond/core'
import { useSnapshot } from '@frond/react'
import { act, render } from '@testing-library/react'
import React, { Component, type ReactNode } from 'react'
import { onTestFinished, vi } from 'vitest'
import { consoleErrors } from './setup.js'

export const hasUse = 'use' in React

export const text = () => document.body.textContent

/** Runs `work`, then lets promises settle and React finish. */
export const settle = (work: () => unknown = () => {}) => act(async () => void work())

/** Mounts a component that shows `read(useSnapshot(store))`. The mock that it returns counts the renders. */
export function show(store: object, read: (snap: any) => unknown, options?: object) {
  const renders = vi.fn(read)
  const Shown = () => <p>{String(renders(useSnapshot(store, options)))}</p>
  render(<Shown />)
  return renders
}

export function subscriptions(store: object) {
  const { listeners, signals } = inspect(store)
  return listeners + signals
}

export function deferred<T = string>() {
  let resolve!: (value: T) => void
  let reject!: (error: unknown) => void
  const promise = new Promise<T>((...settlers) => ([resolve, reject] = settlers))
  return { promise, resolve, reject }
}

export const never = () => new Promise<never>(() => {})

/** Shows an error's message on a button, which tries again. */
export class Boundary extends Component<{ children: ReactNode }, { error?: Error }> {
  state = { error: undefined }

  constructor(props) {
    super(props)
    // React 18 also reports the errors that a boundary catches to the window.
    const silence = (event: Event) => event.preventDefault()
    window.addEventListener('error', silence)
    onTestFinished(() => window.removeEventListener('error', silence))
  }

  static getDerivedStateFromError = (error: Error) => ({ error })

  componentDidCatch() {
    consoleErrors.length = 0
  }

  render() {
    const { error } = this.state
    if (!error) return this.props.children
    return <button onClick={() => this.setState({ error: undefined })}>{error.message}</button>
  }
}
