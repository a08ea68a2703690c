import type { Write } from '../change/writes.js'

/** What a stage's commit and a history that has made a step of it tell each other. */
export interface CommitLink {
  /** Called when the commit is reverted. Inside `ignore`, the history then forgets that it ever happened. */
  readonly onRevert: (() => void)[]
  /** Called when its step is undone or redone. */
  setUndone(isUndone: boolean): void
}

/** For each write of a commit that was a change set by itself. */
export const commitLinks = new WeakMap<Write, CommitLink>()
