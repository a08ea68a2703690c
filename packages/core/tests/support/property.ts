import fc from 'fast-check'
import { scriptOf, type Program } from './programs.js'

/** The same short run every time. Set FUZZ_SEED and FUZZ_RUNS to search further. */
export const fuzzing = (runs = 200) => ({
  seed: Number(process.env.FUZZ_SEED ?? 1),
  numRuns: Number(process.env.FUZZ_RUNS ?? runs),
})

/** Checks that `check` throws for no program. A failure shows the shortest script that was found to cause it. */
export function checkProperty(
  programs: fc.Arbitrary<Program>,
  check: (program: Program) => void,
  runs?: number,
) {
  const property = fc.property(programs, (program) => void check(program))
  const { failed, counterexample, errorInstance, seed } = fc.check(property, fuzzing(runs))
  if (!failed) return
  throw new Error(`With seed ${seed}, this script fails:\n${scriptOf(counterexample![0])}`, {
    cause: errorInstance,
  })
}
