import * as adapters from './adapters.js'
import * as classes from './classes.js'
import * as edits from './edits.js'
import * as mistakes from './mistakes.js'
import * as reading from './reading.js'
import * as storage from './storage.js'

/** Runs each feature in turn, and gives their results as one line of JSON. */
export async function runFeatures() {
  const output = {}
  for (const [name, run] of [reading, edits, classes, storage, adapters, mistakes].flatMap(Object.entries)) {
    try {
      output[name] = await run()
    } catch (error) {
      output[name] = { threw: String(error.stack) }
    }
  }
  return JSON.stringify(output)
}
