// @vitest-environment jsdom

import { canProxy, clone, proxy, snapshot } from '@frond/core'
import { expect, test } from 'vitest'

test.each<[string, () => Node]>([
  ['an element', () => document.createElement('input')],
  ['a text node', () => document.createTextNode('fern')],
  [
    'a custom element',
    () => {
      customElements.define('x-fern', class extends HTMLElement {})
      return document.createElement('x-fern')
    },
  ],
])('%s is stored as it is, and the DOM takes it back', (_, create) => {
  const node = create()
  const state = proxy({ node })
  document.body.append(state.node)
  expect(document.body.lastChild).toBe(node)
  expect(snapshot(state).node).toBe(node)
  expect(clone(state).node).toBe(node)
  expect([canProxy(node), Object.isFrozen(node)]).toEqual([false, false])
})
