import { createElement, StrictMode, type ComponentType } from 'react'
import { createRoot } from 'react-dom/client'

export function show(Page: ComponentType): void {
  createRoot(document.querySelector('#app')!).render(createElement(StrictMode, null, createElement(Page)))
}
