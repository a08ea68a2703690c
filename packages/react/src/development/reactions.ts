// Lets `why` explain a `useSnapshot`. Its reads are only known once the children have rendered, so a commit is a run.

import { createReaction, type Reaction } from '@frond/core/adapter'
import type { Owner } from '../tracking/reads.js'

const reactions = new WeakMap<Owner, Reaction | undefined>()

export function reactionOf(owner: Owner): Reaction | undefined {
  if (!reactions.has(owner))
    reactions.set(
      owner,
      createReaction('useSnapshot', () => owner.readKeys()),
    )
  return reactions.get(owner)
}
