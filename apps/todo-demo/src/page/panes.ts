import { messageOf } from '../store/labels.js'
import { notify } from '../store/state.js'
import { showAdditions } from './additions.js'
import { element } from './dom.js'
import { watchEditors } from './editing.js'
import { connectSkipButtons, keepFocus } from './focus.js'
import { connectGrips } from './reordering.js'
import { connectScrolling } from './scrolling.js'
import { countUpdates } from './updates.js'

/** Each view is a chunk of its own, so `?only=vue` loads no other framework. */
const views = {
  react: () => import('../views/react/mount.js'),
  vue: () => import('../views/vue/mount.js'),
  svelte: () => import('../views/svelte/mount.js'),
  solid: () => import('../views/solid/mount.js'),
}

type Framework = keyof typeof views

const frameworks = Object.keys(views) as Framework[]

function chosenFramework(): Framework | undefined {
  const only = new URLSearchParams(location.search).get('only')
  const chosen = frameworks.find((framework) => framework === only?.toLowerCase())
  if (only && !chosen) notify('error', `There is no “${only}” pane. Choose from: ${frameworks.join(', ')}.`)
  return chosen
}

async function mountPane(framework: Framework): Promise<void> {
  const pane = `[data-framework="${framework}"]`
  const body = element(`${pane} .pane-body`)
  try {
    const { mount } = await views[framework]()
    mount(body)
    countUpdates(framework, element(`${pane} .updates`))
  } catch (error) {
    body.textContent = `This pane did not load. Reload the page to try again. (${messageOf(error)})`
    throw error
  }
}

/** When a click takes a row away, the next row slides under the pointer. The rest of a double-click is not for it. */
function ignoreStrayClicks(): void {
  let clicked: EventTarget | null = null
  const check = (event: MouseEvent): void => {
    if (event.detail <= 1) clicked = event.target
    else if (event.target !== clicked) {
      event.preventDefault()
      event.stopPropagation()
    }
  }
  for (const type of ['click', 'dblclick'] as const) addEventListener(type, check, { capture: true })
}

export function showPanes(): void {
  const only = chosenFramework()
  for (const framework of frameworks) {
    if (!only || framework === only) void mountPane(framework)
    else element(`[data-framework="${framework}"]`).remove()
  }
  document.body.classList.toggle('single', only !== undefined)
  connectScrolling()
  ignoreStrayClicks()
  keepFocus()
  connectSkipButtons()
  connectGrips()
  watchEditors()
  showAdditions()
}
