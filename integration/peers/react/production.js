// Loads React and the adapter as a production build has them, with an `act`, which that build lacks. Core keeps its
// messages, since the tests read them.
import '@frond/core/adapter'
import { createRequire } from 'node:module'
import { setImmediate } from 'node:timers/promises'
import { expect, inject, vi } from 'vitest'

const require = createRequire(`${inject('install')}/`)

/** What React has scheduled inside `act`. Its scheduler cancels a task by taking the callback away. */
const tasks = []
let depth = 0

function enqueue(callback) {
  const task = { callback }
  tasks.push(task)
  return task
}

/** Runs the tasks, up to one that pauses to let a promise settle. */
function runTasks() {
  while (tasks.length > 0) {
    const task = tasks.shift()
    const rest = task.callback?.(false)
    if (typeof rest === 'function') return tasks.unshift(Object.assign(task, { callback: rest }))
  }
}

async function finish(promise) {
  try {
    const value = await promise
    do {
      runTasks()
      await setImmediate()
    } while (tasks.length > 0)
    return value
  } finally {
    depth--
  }
}

function act(work) {
  let result
  depth++
  try {
    result = work()
    if (result?.then) return finish(result)
    while (tasks.length > 0) runTasks()
  } finally {
    if (!result?.then) depth--
  }
}

vi.stubEnv('NODE_ENV', 'production')
const scheduler = createRequire(require.resolve('react-dom'))('scheduler')
const { unstable_scheduleCallback: schedule } = scheduler
const { queueMicrotask, setTimeout, clearTimeout } = globalThis
scheduler.unstable_scheduleCallback = (priority, task) => (depth ? enqueue(task) : schedule(priority, task))
scheduler.unstable_shouldYield = () => false

// React keeps the functions that it finds as it loads. Its timers hold back what replaces a Suspense fallback.
vi.stubGlobal('queueMicrotask', (task) => (depth ? enqueue(task) : queueMicrotask(task)))
vi.stubGlobal('setTimeout', (task, delay) => (depth ? enqueue(task) : setTimeout(task, delay)))
vi.stubGlobal('clearTimeout', (timer) => (timer.callback ? (timer.callback = null) : clearTimeout(timer)))
require('react-dom/client')
vi.unstubAllGlobals()

for (const entry of ['react/jsx-runtime', 'react-dom/server', 'react-dom/test-utils']) require(entry)
require('react').act = act
const { development } = await import('../../../packages/react/src/development/index.js')
vi.unstubAllEnvs()

// A slip would otherwise test the development builds again.
expect([development, require('react').createElement('p')._store]).toEqual([undefined, undefined])
