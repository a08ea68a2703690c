// A mutation with an `inverse` is a step in the store's histories. Its undo and redo are mutations too.

import { last, weakRef, type Weak } from '../data/builtins.js'
import { SweptMap } from '../data/swept-map.js'
import { copyData } from '../edit/clone.js'
import { misuse } from '../errors/report.js'
import type { Node } from '../node/node.js'
import type { Classes } from '../persist/types.js'
import { addStep } from '../track/recorders.js'
import { withIds, type TempIds } from './ids.js'
import { storableCopy } from './input.js'
import { placesOf, type Renaming } from './renaming.js'
import type { Definition, Request } from './types.js'

type Call = Pick<Request, 'name' | 'input'>

/** One mutation's part in a step: the first one, an undo or a redo. */
export interface Turn {
  /** The key of the mutation that it takes back. */
  readonly undoes?: string | undefined
  /** What it should be now, if it is the inverse of a mutation that may have run again since. */
  currentCall?(): Call | undefined
  /** Is called before each run until the mutation is sent, when its `inverse` can read what it will overwrite. */
  prepare(request: Request): void
  /** Is called after the first run, with the objects that it has reached. */
  record?(nodes: ReadonlySet<Node>): void
  /** Takes the step out of the histories. */
  drop(): void
}

/** A mutation that a step has made, with the one that would take it back. */
interface Made {
  key?: string
  call?: Call
  inverse?: Call | undefined
}

interface Step {
  /** The first mutation, and then undos and redos by turns. */
  readonly made: Made[]
  /** The collections that the first has written in. */
  places: ReadonlySet<string>
  drop(): void
}

interface Options {
  readonly root: Node
  readonly definitions: ReadonlyMap<string, Definition>
  readonly classes: Classes | undefined
  readonly ids: TempIds
  mutate(name: string, input: unknown, turn: Turn): void
}

interface Steps {
  /** Starts the step of a new mutation. */
  start(): Turn
  /** Gives the steps the new id of a row that had a real one before. */
  rename(renaming: Renaming): void
  dropAll(): void
}

export function createSteps({ root, definitions, classes, ids, mutate }: Options): Steps {
  /** The steps that a history may still have. */
  const recorded = new SweptMap<string, Weak<Step>>()
  /** A redo that creates a row anew gives it a new temporary id, which the steps then use for the old one. */
  const successors = new Map<unknown, string>()

  const withCurrentIds = ({ name, input }: Call): Call => ({
    name,
    input: ids.withReal(withIds(input, successors)),
  })

  function inverseOf({ name, input }: Call): Call | undefined {
    const inverse = definitions.get(name)!.inverse?.(copyData(input))
    if (inverse === undefined) return undefined
    if (!Array.isArray(inverse)) throw misuse('badInverse', name)
    if (!definitions.has(inverse[0])) throw misuse('unknownMutation', inverse[0], [...definitions.keys()])
    return { name: inverse[0], input: storableCopy(inverse[0], inverse[1], classes) }
  }

  function newTurn(step: Step): Turn {
    const made: Made = {}
    const undoes = last(step.made)?.key
    step.made.push(made)
    return {
      undoes,
      prepare(request) {
        made.key = request.key
        // As first made, with its temporary ids, which a redo may have to replace.
        made.call ??= request
        made.inverse = inverseOf(request)
      },
      drop: () => step.drop(),
    }
  }

  /** Makes the inverse of the step's latest mutation, or else `otherwise`. */
  function takeBack(step: Step, otherwise: () => Call): void {
    const latest = last(step.made)!
    const currentCall = (): Call | undefined => latest.inverse && withCurrentIds(latest.inverse)
    const { name, input } = currentCall() ?? withCurrentIds(otherwise())
    mutate(name, input, { ...newTurn(step), currentCall })
  }

  function start(): Turn {
    const step: Step = { made: [], places: new Set(), drop() {} }
    const turn = newTurn(step)
    const [first] = step.made
    let introduced: readonly string[]

    const undo = (): void => takeBack(step, () => first.inverse ?? step.made[1].call!)

    function redo(): void {
      const { name, input } = withCurrentIds(first.call!)
      if (introduced.length === 0) return mutate(name, input, newTurn(step))
      // The undo's own inverse can put a created row back under its id.
      takeBack(step, () => {
        for (const id of introduced) successors.set(id, ids.create())
        return first.call!
      })
    }

    function record(nodes: ReadonlySet<Node>): void {
      if (!first.inverse) return
      introduced = (first.call as Request).introduces
      step.places = placesOf(root, nodes)
      step.drop = addStep(nodes, { name: first.call!.name, undo, redo })
      recorded.sweepIfDue((weak, key) => weak.deref() ?? recorded.delete(key))
      recorded.set(first.key!, weakRef(step))
    }

    return { ...turn, record }
  }

  const liveSteps = (): Step[] => [...recorded.values()].flatMap((weak) => weak.deref() ?? [])

  function rename(renaming: Renaming): void {
    for (const { made, places } of liveSteps()) {
      const renamed = (call: Call): Call => {
        const { name, input } = withCurrentIds(call)
        const next = renaming(input, places)
        return next === input ? call : { name, input: next }
      }
      for (const one of made) {
        one.call &&= renamed(one.call)
        one.inverse &&= renamed(one.inverse)
      }
    }
  }

  return { start, rename, dropAll: () => liveSteps().forEach((step) => step.drop()) }
}
