/** Its CommonJS build would load the root's React. Its ES module, if it is inlined, gets the install's. */
export const testingLibraryAlias = {
  '@testing-library/react': '@testing-library/react/dist/@testing-library/react.esm.js',
}
