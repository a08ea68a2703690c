import { afterNextRender, ElementRef, inject, signal, type Signal } from '@angular/core'

/**
 * Whether the component that is being created has yet to take over its HTML from a server. Angular has no API for
 * that, but the server marks each host with `ngh`, and hydration removes the mark. Without it, the component starts
 * from the live state, and Angular corrects the HTML.
 */
export function injectIsHydrating(): Signal<boolean> | undefined {
  const host = inject<ElementRef<Partial<Element>>>(ElementRef, { optional: true })?.nativeElement
  if (!host?.hasAttribute?.('ngh')) return undefined
  const isHydrating = signal(true)
  afterNextRender(() => isHydrating.set(false))
  return isHydrating
}
