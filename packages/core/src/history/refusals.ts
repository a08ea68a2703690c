// A commit that is reverted inside `ignore` has never happened, as far as that history is concerned.

import type { Write } from '../change/writes.js'

/** For each write of a commit that was a change set by itself: what to call when the commit is reverted. */
export const onRevert = new WeakMap<Write, (() => void)[]>()
