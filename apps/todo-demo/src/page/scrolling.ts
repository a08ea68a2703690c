// The four lists scroll as one, and draw only the rows near the view. Blank space stands in for the rest.
import { effect } from '@frond/core'
import type { Todo } from '../store/state.js'
import { drawn, focusedTodo, maxDrawn, visible } from '../store/visible.js'
import { element } from './dom.js'
import { rowOf, todoIn } from './rows.js'

/** When the top of the view is this far from the middle of the drawn rows, others are drawn. */
const slack = maxDrawn / 4

const lists = (): Element[] => [...document.querySelectorAll('.todo-list')]

function drawAround(index: number): void {
  const isNearMiddle = Math.abs(index - drawn.first - maxDrawn / 2) < slack
  drawn.wanted = isNearMiddle ? drawn.first : index - maxDrawn / 2
}

/** Rows differ in height, so this estimates only where the view is over blank space. */
function indexAtTop(list: Element): number {
  const view = list.getBoundingClientRect()
  const row = [...list.children].find((each) => {
    const { top, bottom } = each.getBoundingClientRect()
    return bottom > view.top && top < view.bottom
  })
  if (row) return visible.indexOf(todoIn(row))
  return Math.floor(list.scrollTop / parseFloat(getComputedStyle(list).getPropertyValue('--row-height')))
}

/** Resolves to the todo's rows. Unlike `scrollIntoView`, it leaves the page where it is. */
export async function scrollToTodo(todo: Todo): Promise<Element[]> {
  if (visible.includes(todo)) drawAround(visible.indexOf(todo))
  await new Promise(requestAnimationFrame)
  const rows = lists().flatMap((list) => rowOf(todo, list) ?? [])
  for (const row of rows) {
    const list = row.parentElement!
    const [view, box] = [list.getBoundingClientRect(), row.getBoundingClientRect()]
    list.scrollTop += Math.min(box.top - view.top, Math.max(0, box.bottom - view.bottom))
  }
  return rows
}

/** A row that has the keyboard stays in view, whoever moves it. */
function followFocusedTodo(): void {
  let last: { todo?: Todo; index?: number } = {}
  effect(() => {
    const todo = focusedTodo.value
    const index = todo && visible.indexOf(todo)
    const hasMoved = todo && todo === last.todo && index !== last.index
    if (hasMoved && document.querySelector('.todo-list :focus-visible'))
      queueMicrotask(() => void scrollToTodo(todo))
    last = { todo, index }
  })
}

export function connectScrolling(): void {
  const panes = element('#panes')
  effect(() => {
    panes.style.setProperty('--rows-above', String(drawn.first))
    panes.style.setProperty('--rows-below', String(Math.max(0, visible.length - drawn.first - maxDrawn)))
  })

  const followed = new WeakMap<Element, number>()
  const follow = ({ target }: Event): void => {
    const leader = target as Element
    if (!leader.matches('.todo-list') || followed.get(leader) === leader.scrollTop) return
    for (const list of lists()) {
      if (list !== leader) list.scrollTop = leader.scrollTop
      followed.set(list, list.scrollTop)
    }
    drawAround(indexAtTop(leader))
  }
  panes.addEventListener('scroll', follow, { capture: true })
  followFocusedTodo()
}
