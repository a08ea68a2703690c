/** @jsxImportSource solid-js */
import { render } from 'solid-js/web'
import { Pane } from './Pane.js'

export function mount(target: HTMLElement): void {
  render(() => <Pane />, target)
}
