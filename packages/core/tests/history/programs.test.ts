import assert from 'node:assert/strict'
import { applyPatches, batch, createHistory, proxy, snapshot, toPatches } from '@frond/core'
import { describe, test } from 'vitest'
import { containersIn, contentsOf, outline, unshared } from '../support/graphs.js'
import { checkBriefly, remember, runsOf } from '../support/journal.js'
import { changesOf } from '../support/observers.js'
import {
  compile,
  createWorld,
  EVERYTHING,
  programs,
  runLine,
  runStep,
  WITH_PATHS,
  writeLine,
  type Program,
  type Step,
  type World,
} from '../support/programs.js'

/** An object that is only a Map's key has no path, so no observer hears of the writes to it. */
const RECORDED = { ...EVERYTHING, anyKeys: false }

/** Skips a step that would write to an object outside the store. Such an object can still be put back. */
function runInStore(world: World, step: Step) {
  const line = writeLine(world, step)
  if (containersIn(world.root).includes(compile(world, line.place)())) runLine(world, line)
}

const hasCycle = (value: object) =>
  containersIn(value).some((part) => containersIn(contentsOf(part)).includes(part))

type Join = (history: ReturnType<typeof createHistory>, fn: () => void) => void

/** Plays a program in steps. `states[n]` asserts the state in which n entries are applied. */
function play(program: Program, join: Join) {
  const world = createWorld(program, proxy)
  const history = createHistory(world.root)
  const states = [remember(world.root)]
  for (const steps of runsOf(program)) {
    join(history, () => steps.forEach((step) => runInStore(world, step)))
    if (history.index === states.length) states.push(remember(world.root))
    // An assigned list with the same items makes no step. The old array is back once the history travels.
    states[history.index](Array.isArray)
  }
  history.goTo(history.index)
  states[history.index]()
  return { store: world.root, history, states }
}

const joins: [string, Join][] = [
  ['batches', (_, fn) => batch(fn)],
  ['groups', (history, fn) => history.group(fn)],
]

describe.each(joins)('under random programs in %s', (_, join) => {
  test('each undo and redo gives the state of that time, with the same objects', () => {
    checkBriefly(programs(RECORDED), (program) => {
      const { store, history, states } = play(program, join)
      for (let round = 0; round < 2; round++) {
        while (history.canUndo) (history.undo(), states[history.index]())
        assert.deepEqual(outline(snapshot(store)), outline(store))
        while (history.canRedo) (history.redo(), states[history.index]())
      }
    })
  })

  test('goTo reaches any state from any other, and reset the first', () => {
    checkBriefly(programs(RECORDED), (program) => {
      const { history, states } = play(program, join)
      for (const die of program.first.dice.slice(0, 5)) {
        history.goTo(die % states.length)
        states[die % states.length]()
      }
      history.reset()
      states[0]()
    })
  })

  test("the entries' patches lead from the first state to the last", () => {
    checkBriefly(programs(WITH_PATHS), (program) => {
      const { store, history } = play(program, join)
      const patches = history.entries.flatMap((entry) => entry.patches)
      assert.deepEqual(unshared(applyPatches(createWorld(program).root, patches)), unshared(store))
    })
  })
})

test('under random programs, new steps after an undo can be undone to the first state', () => {
  checkBriefly(programs(RECORDED), (program) => {
    const world = createWorld(program, proxy)
    const history = createHistory(world.root, { limit: Infinity })
    const isAtStart = remember(world.root)
    for (const step of program.steps) {
      runInStore(world, step)
      if (step.dice[22] % 3 === 0) history.goTo(history.index + (step.dice[21] % 5) - 3)
    }
    history.goTo(0)
    isAtStart()
  })
})

// Their keys may come back in another order, which this comparison overlooks.
test('under random programs, objects that were edited outside the store come back as they left', () => {
  checkBriefly(programs(WITH_PATHS), (program) => {
    const world = createWorld(program, proxy)
    const history = createHistory(world.root)
    const states = [unshared(world.root)]
    for (const steps of runsOf(program)) {
      batch(() => steps.forEach((step) => runStep(world, step)))
      states[history.index] ??= unshared(world.root)
    }
    const indices = [...states.keys()]
    for (const index of [...indices.toReversed(), ...indices]) {
      history.goTo(index)
      assert.deepEqual(unshared(world.root), states[index])
    }
  })
})

describe('under random programs with ignored writes', () => {
  test('undo and redo keep snapshots right, and tell subscribers exactly what they did', () => {
    checkBriefly(programs(WITH_PATHS), (program) => {
      const world = createWorld(program, proxy)
      const history = createHistory(world.root)
      for (const step of program.steps) {
        if (step.dice[22] % 2) history.ignore(() => runStep(world, step))
        else runStep(world, step)
      }
      const changes = changesOf(world.root)
      for (const target of [0, history.entries.length]) {
        const before = snapshot(world.root)
        history.goTo(target)
        assert.deepEqual(outline(snapshot(world.root)), outline(world.root))
        // Two edits that were sound by themselves can close a cycle, which patches cannot describe.
        if (changes.length > 0 && hasCycle([world.root, changes])) return
        assert.deepEqual(
          unshared(applyPatches(unshared(before), toPatches(changes.splice(0)).patches)),
          unshared(world.root),
        )
      }
    })
  })

  test('undo takes back all its own edits of a list, and keeps the rows that others added', () => {
    checkBriefly(programs(RECORDED), ({ steps }) => {
      let ids = 0
      const row = (owner: string) => ({ id: ids++, owner })
      const list = proxy([row('first'), row('first'), row('first'), row('first')])
      const history = createHistory(list)
      const [first, theirs] = [[...list], [] as object[]]
      for (const { dice } of steps) {
        const [at, to] = [dice[1] % (list.length + 1), dice[2] % (list.length + 1)]
        const edits = [
          () => history.ignore(() => (list.splice(at, 0, row('theirs')), theirs.push(list[at]))),
          () => list.splice(at, 0, row('ours'), row('ours')),
          () => list.splice(at, dice[3] % 3),
          () => list.splice(at, 1, row('ours')),
          () => batch(() => list.splice(to, 0, ...list.splice(at, 1))),
          () => list.reverse(),
          () => list.sort((a, b) => ((a.id * dice[3]) % 7) - ((b.id * dice[3]) % 7)),
        ]
        edits[dice[0] % edits.length]()
      }
      const byId = (rows: any[]) => rows.map(({ id }) => id).sort((a, b) => a - b)
      const last = byId(list)
      history.goTo(0)
      assert.deepEqual(byId(list), byId([...first, ...theirs]))
      assert.deepEqual(
        list.filter(({ owner }) => owner === 'first').map(({ id }) => id),
        [0, 1, 2, 3],
      )
      history.goTo(history.entries.length)
      assert.deepEqual(byId(list), last)
    })
  })
})
