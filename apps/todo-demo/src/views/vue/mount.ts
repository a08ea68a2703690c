import { createApp } from 'vue'
import Pane from './Pane.vue'

export function mount(target: HTMLElement): void {
  createApp(Pane).mount(target)
}
