// Makes updates visible: each row tells when its framework has updated it, and then flashes and is counted.
import { count } from '../store/labels.js'

interface Tally {
  readonly counter: Element
  total: number
  /** The rows updated since the last frame. */
  readonly rows: Set<Element>
}

const tallies = new Map<string, Tally>()

/** Called once a pane has mounted, so that it starts from nothing. */
export function countUpdates(framework: string, counter: Element): void {
  tallies.set(framework, { counter, total: 0, rows: new Set() })
}

/**
 * React and Vue call this after each render of a row. Svelte and Solid never render a row again, so they
 * call it from an effect, and pass what the row shows for that effect to depend on.
 */
export function reportUpdate(framework: string, row: Element | null, ..._shown: unknown[]): void {
  const tally = tallies.get(framework)
  if (!tally || !row) return
  if (tally.rows.size === 0) requestAnimationFrame(() => show(tally))
  tally.rows.add(row)
  tally.total++
}

function show({ counter, total, rows }: Tally): void {
  // Animations that nobody can see would cost more than the updates did.
  for (const row of [...rows].filter(isScrolledTo)) {
    row.animate(
      { backgroundColor: ['var(--flash)', 'transparent'] },
      { id: 'flash', duration: 900, easing: 'ease-in' },
    )
  }
  rows.clear()
  counter.textContent = count(total, 'row update')
}

function isScrolledTo(row: Element): boolean {
  if (!row.parentElement) return false
  const list = row.parentElement.getBoundingClientRect()
  const { top, bottom } = row.getBoundingClientRect()
  return bottom > list.top && top < list.bottom
}
