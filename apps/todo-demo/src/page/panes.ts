import { messageOf } from '../store/labels.js'
import { notify } from '../store/state.js'
import { element } from './dom.js'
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

/** Keeps the same rows in view in every pane, so that a flash far down a long list shows in all of them. */
function scrollTogether(panes: HTMLElement): void {
  const followed = new WeakMap<Element, number>()
  const follow = ({ target }: Event): void => {
    const leader = target as Element
    if (!leader.matches('.todo-list') || followed.get(leader) === leader.scrollTop) return
    for (const list of panes.querySelectorAll('.todo-list')) {
      if (list !== leader) list.scrollTop = leader.scrollTop
      followed.set(list, list.scrollTop)
    }
  }
  panes.addEventListener('scroll', follow, { capture: true })
}

export function showPanes(): void {
  const only = chosenFramework()
  for (const framework of frameworks) {
    if (!only || framework === only) void mountPane(framework)
    else element(`[data-framework="${framework}"]`).remove()
  }
  document.body.classList.toggle('single', only !== undefined)
  scrollTogether(element('#panes'))
}
