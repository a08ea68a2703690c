// A concurrent render of many slow cells, with a write to the store in one of the pauses that React makes.

import { proxy } from '@frond/core'
import { observer, useSelector, useSnapshot } from '@frond/react'
import { memo, useDeferredValue, useLayoutEffect, useState, useTransition } from 'react'

const CELLS = 20
/** Longer than React's time slice, so that it pauses after each cell. */
const CELL_MS = 6

const state = proxy({ shown: { count: 0 }, unread: 0 })

const report = {
  /** The counts on the page, at each commit that showed more than one. */
  tears: [] as string[][],
  /** Whether the write came before the last cell had rendered. */
  wasInterrupted: false,
  /** How many cells React rendered without a pause, at most. */
  longestRun: 0,
}
Object.assign(window, { report })

const hooks = {
  useSnapshot: () => useSnapshot(state).shown.count,
  useSelector: () => useSelector(() => state.shown.count),
  observer: () => state.shown.count,
  // Subscribes to nothing. It shows that this page can tell when a render tears.
  none: () => state.shown.count,
}

const writes = { read: () => state.shown.count++, unread: () => state.unread++ }

const rendered = new Set<number>()
let run = new Set<number>()

function renderSlowly(index: number, write: string) {
  if (rendered.size === 0) {
    scheduler.postTask(
      () => {
        report.wasInterrupted = rendered.size < CELLS
        writes[write]()
      },
      { priority: 'user-blocking' },
    )
  }
  rendered.add(index)
  if (run.size === 0) queueMicrotask(() => (run = new Set()))
  report.longestRun = Math.max(report.longestRun, run.add(index).size)
  for (const end = performance.now() + CELL_MS; performance.now() < end;);
}

function lookForTear() {
  const counts = new Set(Array.from(document.querySelectorAll('li'), (cell) => cell.textContent))
  if (counts.size > 1) report.tears.push([...counts])
}

function Cell({ index, isStarted, hook, write }: any) {
  const count = hooks[hook]()
  useLayoutEffect(lookForTear)
  if (isStarted) renderSlowly(index, write)
  return <li className={isStarted ? 'done' : ''}>{count}</li>
}

const MemoCell = memo(Cell)
const ObserverCell = observer(Cell)

export function Tearing({ via, on, ...cellProps }: any) {
  const [isClicked, setClicked] = useState(false)
  const [, startTransition] = useTransition()
  const deferred = useDeferredValue(isClicked)
  const isStarted = via === 'useDeferredValue' ? deferred : isClicked
  const Shown = cellProps.hook === 'observer' ? ObserverCell : MemoCell
  const start = () => (via === 'useTransition' ? startTransition(() => setClicked(true)) : setClicked(true))
  return (
    <>
      <button onClick={start}>Start</button>
      <ul>
        {Array.from({ length: isStarted || on === 'update' ? CELLS : 0 }, (_, index) => (
          <Shown key={index} index={index} isStarted={isStarted} {...cellProps} />
        ))}
      </ul>
    </>
  )
}
