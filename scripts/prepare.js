// Makes the repository's root into the package that `npm install git+…` installs.
import { buildPackages, main } from './lib/run.js'
import { gatherSinglePackage } from './lib/single-package.js'

// npm runs `prepare` after every install in a checkout too, where a build error must not fail the install.
// It sets this variable only when it is about to pack the folder. Other package managers run `prepack`.
const isPacking = process.env.npm_package_resolved || process.env.npm_lifecycle_event === 'prepack'

await main(() => {
  if (!isPacking) return
  buildPackages()
  gatherSinglePackage()
})
