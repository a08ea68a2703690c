// A browser drops the focus when its element is moved, removed or hidden. This keeps it in the pane.
import { focusedTodo } from '../store/visible.js'
import { element } from './dom.js'
import { indexOfRow, rowAround, todoIn } from './rows.js'

/** The control that had the focus last, and the place of its row, if it is in one. */
let held: { control: HTMLElement; index: number | undefined } | undefined

function hold(control: HTMLElement): void {
  const row = rowAround(control)
  held = { control, index: row ? indexOfRow(row) : undefined }
}

/** The same kind of control in the row that now has that place, or else the field for a new todo. */
function successor(pane: Element, control: HTMLElement, index = 0): HTMLElement | null {
  const rows = pane.querySelector('.todo-list')!.children
  const row = rows[Math.min(index, rows.length - 1)]
  if (!row) return pane.querySelector('.new-todo')
  const kind = control.matches('.edit') ? 'rename' : control.classList[0]
  return row.querySelector(`.${kind}`) ?? row.querySelector('.toggle')
}

function restoreFocus(pane: Element): void {
  if (!held) return
  const { control, index } = held
  const isThere = control.isConnected && !control.closest('[hidden]')
  const target = isThere ? control : successor(pane, control, index)
  if (!target || ![document.body, control].includes(document.activeElement as HTMLElement)) return
  target.focus({ preventScroll: true })
  hold(target)
}

export function keepFocus(): void {
  let pane: Element | null = null
  const observer = new MutationObserver(() => pane && restoreFocus(pane))
  for (const body of document.querySelectorAll('.pane-body'))
    observer.observe(body, { subtree: true, childList: true, attributeFilter: ['hidden'] })

  addEventListener('focusin', ({ target }) => {
    pane = (target as Element).closest('.pane-body')
    hold(target as HTMLElement)
    const row = rowAround(target)
    focusedTodo.value = row ? todoIn(row) : undefined
  })
  // A click on the bare page drops the focus too, and that is meant.
  addEventListener('mousedown', ({ target }) => {
    if (target !== held?.control) held = undefined
  })
  // The focus goes from one Delete button to the next, so a key that is held down would empty the list.
  element('#panes').addEventListener('keydown', (event) => {
    if (event.repeat && event.key === 'Enter') event.preventDefault()
  })
}

/** Each pane's first button leads to the next pane's, and the last one's to what follows the panes. */
export function connectSkipButtons(): void {
  const buttons = [...document.querySelectorAll<HTMLElement>('.skip')]
  for (const [index, button] of buttons.entries())
    button.addEventListener('click', () => (buttons[index + 1] ?? element('#tour-name')).focus())
}
