// A row's grip moves its todo: by dragging, or with the arrow keys, Home and End.
import type { Todo } from '../store/state.js'
import { move } from '../store/todos.js'
import { visible } from '../store/visible.js'
import { element } from './dom.js'
import { indexOfRow, rowAround, todoIn } from './rows.js'

/** How near to the list's edge a drag starts to scroll it, in pixels. */
const scrollZone = 24

function moveTo(todo: Todo, index: number): void {
  if (!visible[index] || visible[index] === todo) return
  move(todo, visible[index])
  element('#moved').textContent = `${todo.title} is now number ${index + 1} of ${visible.length}.`
}

function moveByKey(event: KeyboardEvent, row: Element): void {
  const from = visible.indexOf(todoIn(row))
  const to = { ArrowUp: from - 1, ArrowDown: from + 1, Home: 0, End: visible.length - 1 }[event.key]
  if (to === undefined) return
  event.preventDefault()
  moveTo(todoIn(row), to)
}

/** The row at a height in the window, or the nearest one in the list's view. */
function rowAt(list: Element, y: number): Element | null {
  const { left, width, top, bottom } = list.getBoundingClientRect()
  const inView = Math.min(Math.max(y, top + 1, 0), bottom - 1, innerHeight - 1)
  const found = document
    .elementsFromPoint(left + width / 2, inView)
    .find((each) => each.parentElement === list)
  return found ?? list.lastElementChild
}

/** Nothing is written until the drop, so a drag is one undo step, and one move for the others in a room. */
function drag(start: PointerEvent, row: HTMLElement): void {
  const [todo, list] = [todoIn(row), row.parentElement!]
  const dragging = new AbortController()
  let y = start.clientY
  let marked: Element | null = null

  function showDropPlace(): void {
    if (dragging.signal.aborted) return
    const { top, bottom } = list.getBoundingClientRect()
    const pastEdge = Math.min(0, y - top - scrollZone) + Math.max(0, y - bottom + scrollZone)
    if (y !== start.clientY) list.scrollTop += pastEdge / 3
    marked?.removeAttribute('data-drop')
    marked = rowAt(list, y)
    if (marked && marked !== row)
      marked.setAttribute('data-drop', indexOfRow(marked) < indexOfRow(row) ? 'before' : 'after')
    requestAnimationFrame(showDropPlace)
  }

  function end(): void {
    dragging.abort()
    marked?.removeAttribute('data-drop')
    row.removeAttribute('data-dragged')
  }

  function drop({ clientY }: PointerEvent): void {
    const target = rowAt(list, clientY)
    end()
    // Someone else may have deleted the todo meanwhile.
    if (target && visible.includes(todo)) moveTo(todo, visible.indexOf(todoIn(target)))
  }

  // On the window, since the grip would lose a captured pointer if someone else moved its row.
  const { signal } = dragging
  addEventListener('pointermove', ({ clientY }) => (y = clientY), { signal })
  addEventListener('pointerup', drop, { signal })
  addEventListener('pointercancel', end, { signal })
  addEventListener('keydown', ({ key }) => key === 'Escape' && end(), { signal })
  // The focus keeps the row drawn, and a touch gives it none.
  ;(start.target as HTMLElement).focus({ preventScroll: true })
  row.setAttribute('data-dragged', '')
  showDropPlace()
}

const grippedRow = ({ target }: Event): HTMLElement | null =>
  (target as Element).matches('.grip') ? rowAround(target) : null

export function connectGrips(): void {
  element('#panes').addEventListener('keydown', (event) => {
    const row = grippedRow(event)
    if (row) moveByKey(event, row)
  })
  element('#panes').addEventListener('pointerdown', (event) => {
    const row = grippedRow(event)
    if (row && event.isPrimary && event.button === 0) drag(event, row)
  })
}
