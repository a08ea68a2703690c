// A mutation with an `inverse` is a step in the store's histories. Its undo and redo are mutations too.

import { weakRef, type Weak } from '../data/builtins.js'
import { SweptMap } from '../data/swept-map.js'
import { copyData } from '../edit/clone.js'
import { misuse } from '../errors/report.js'
import type { Node } from '../node/node.js'
import { addStep } from '../track/recorders.js'
import { withIds, type TempIds } from './ids.js'
import { storableCopy } from './input.js'
import type { Classes } from '../persist/types.js'
import type { Definition, Request } from './types.js'

type Call = Pick<Request, 'name' | 'input'>

/** A mutation's part in the histories. */
export interface Step {
  /** Is called just before a mutation first runs, when its `inverse` can still read what it will overwrite. */
  prepare(request: Request): void
  /** Is called after that run, with the objects that it has reached. */
  record(nodes: Iterable<Node>): void
  /** Takes the step out of the histories. */
  drop(): void
}

interface Options {
  readonly definitions: ReadonlyMap<string, Definition>
  readonly classes: Classes | undefined
  readonly ids: TempIds
  mutate(name: string, input: unknown, step: Step): void
}

interface Steps {
  /** Makes the step for a new mutation. */
  create(): Step
  dropAll(): void
}

export function createSteps({ definitions, classes, ids, mutate }: Options): Steps {
  /** The steps that a history may still have. */
  const recorded = new SweptMap<string, Weak<Step>>()
  /** A redo that creates a row anew gives it a new temporary id, which the steps then use for the old one. */
  const successors = new Map<unknown, string>()

  function inverseOf({ name, input }: Call): Call | undefined {
    const inverse = definitions.get(name)!.inverse?.(copyData(input))
    if (inverse === undefined) return undefined
    if (!Array.isArray(inverse)) throw misuse('badInverse', name)
    if (!definitions.has(inverse[0])) throw misuse('unknownMutation', inverse[0], [...definitions.keys()])
    return { name: inverse[0], input: storableCopy(inverse[0], inverse[1], classes) }
  }

  function create(): Step {
    let first: Request
    let undoCall: Call | undefined
    /** What the undo's own inverse gives. It can put a created row back under its id. */
    let putBack: Call | undefined
    let drop: (() => void) | undefined

    const repeat = ({ name, input }: Call, prepare: Step['prepare']): void =>
      mutate(name, withIds(input, successors), { prepare, record() {}, drop: step.drop })

    const undo = (): void =>
      repeat(undoCall!, (request) => (putBack = first.introduces.length > 0 ? inverseOf(request) : undefined))

    function redo(): void {
      if (!putBack) for (const id of first.introduces) successors.set(id, ids.create())
      repeat(putBack ?? first, (request) => (undoCall = inverseOf(request) ?? undoCall))
    }

    const step: Step = {
      prepare(request) {
        first = request
        undoCall = inverseOf(request)
      },
      record(nodes) {
        if (!undoCall) return
        drop = addStep(nodes, { name: first.name, undo, redo })
        recorded.sweepIfDue((weak, key) => weak.deref() ?? recorded.delete(key))
        recorded.set(first.key, weakRef(step))
      },
      drop: () => drop?.(),
    }
    return step
  }

  return { create, dropAll: () => recorded.forEach((weak) => weak.deref()?.drop()) }
}
