// The options that name paths. A rule holds for an object wherever else it is held too, so an excluded field does
// not leave by way of a second reference.

import type { Options } from './types.js'

export type KeyPath = readonly unknown[]

/** An object's paths. Finding them has a cost, so they are asked for only where a rule could apply. */
export type Paths = () => readonly KeyPath[]

type Pattern = readonly string[]

const toPatterns = (paths: readonly unknown[]): Pattern[] =>
  paths.map((path) => (Array.isArray(path) ? path.map(String) : String(path).split('.')))

const isStep = (key: unknown, step: string): boolean =>
  step === '*' || (Object(key) !== key && String(key) === step)

/** Whether a path and a pattern agree, as far as both go. */
const overlaps = (pattern: Pattern, path: KeyPath): boolean =>
  pattern.every((step, depth) => depth >= path.length || isStep(path[depth], step))

const names = (patterns: Pattern[], paths: Paths, key: unknown): boolean =>
  patterns.some(
    (pattern) =>
      isStep(key, pattern[pattern.length - 1]) &&
      paths().some((path) => path.length === pattern.length - 1 && overlaps(pattern, path)),
  )

export class Rules {
  readonly include: Pattern[] | undefined
  readonly exclude: Pattern[]
  private readonly text: Pattern[]

  constructor({ include, exclude = [], text = [] }: Options) {
    this.include = include && toPatterns(include)
    this.exclude = toPatterns(exclude)
    this.text = toPatterns(text)
  }

  isShared(paths: Paths, key: unknown): boolean {
    if (this.include === undefined && this.exclude.length === 0) return true
    const isIncluded = (pattern: Pattern): boolean =>
      paths().some((path) => overlaps(pattern, [...path, key]))
    return (this.include?.some(isIncluded) ?? true) && !names(this.exclude, paths, key)
  }

  isText(paths: Paths, key: unknown): boolean {
    return names(this.text, paths, key)
  }
}

/** Works an object's paths out once, if at all. */
export function lazyPaths(find: Paths): Paths {
  let paths: readonly KeyPath[] | undefined = undefined
  return () => (paths ??= find())
}
