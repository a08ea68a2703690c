// Runs each feature in turn, and prints what they gave as one line of JSON.
import * as adapters from './adapters.js'
import * as classes from './classes.js'
import * as edits from './edits.js'
import * as mistakes from './mistakes.js'
import * as reading from './reading.js'
import * as storage from './storage.js'

async function main() {
  const output = {}
  for (const [name, run] of [reading, edits, classes, storage, adapters, mistakes].flatMap(Object.entries)) {
    try {
      output[name] = await run()
    } catch (error) {
      output[name] = { threw: String(error.stack) }
    }
  }
  console.log(JSON.stringify(output))
}

main()
