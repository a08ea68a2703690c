export default {
  test: {
    include: ['*.test.js'],
    fileParallelism: false,
    reporters: 'verbose',
    // Only a hung test should reach these, however busy the machine is.
    testTimeout: 300_000,
    hookTimeout: 300_000,
    expect: { poll: { timeout: 60_000, interval: 100 } },
  },
}
