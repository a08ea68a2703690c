// Runs the adapter's unit tests on the install that scripts/check-angular.js names.
import { join } from 'node:path'
import { unitTestConfig } from '../../scripts/lib/vitest.js'
import { readJson, root } from '../../scripts/lib/workspace.js'

const install = process.env.FROND_ANGULAR
const packages = Object.keys(readJson(join(install, 'package.json')).devDependencies)

export default unitTestConfig({
  root: install,
  // These resolve from the install, whoever imports them.
  resolve: { dedupe: packages },
  server: { fs: { allow: [root] } },
  test: {
    dir: join(root, 'packages/angular'),
    environment: 'jsdom',
    setupFiles: '../setup.js',
    provide: { version: readJson(join(install, 'node_modules/@angular/core/package.json')).version },
  },
})
