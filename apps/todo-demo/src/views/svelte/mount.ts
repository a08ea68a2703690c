import { flushSync, mount as mountComponent } from 'svelte'
import Pane from './Pane.svelte'

export function mount(target: HTMLElement): void {
  mountComponent(Pane, { target })
  flushSync()
}
