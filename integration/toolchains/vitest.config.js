// Vitest would set NODE_ENV to 'test', which Vite and Babel would take for their mode.
export default {
  test: {
    include: ['*.test.js'],
    env: { NODE_ENV: '' },
    fileParallelism: false,
    maxConcurrency: 2,
    reporters: 'verbose',
    // Only a hung test should reach this, however busy the machine is.
    testTimeout: 300_000,
  },
}
