import { reactive } from 'vue'
import { mutableActions } from '../actions.js'
import { mount } from './mount.js'

export default function app(data, container) {
  const state = reactive(data)
  return { ...mutableActions(state), unmount: mount(() => state, container) }
}
