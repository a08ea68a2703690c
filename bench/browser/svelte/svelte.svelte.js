import { mutableActions } from '../actions.js'
import { mount } from './mount.js'

export default function app(data, container) {
  const state = $state(data)
  return { ...mutableActions(state), unmount: mount(() => state, container) }
}
