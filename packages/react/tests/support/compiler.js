import { transformAsync } from '@babel/core'

/**
 * A Vite plugin that runs React Compiler on `*.compiled.tsx`. A component that it cannot compile is an error,
 * so that no test passes because the compiler skipped it.
 * @param {'18' | '19'} target
 * @returns {import('vite').Plugin}
 */
export function reactCompiler(target) {
  return {
    name: 'react-compiler',
    enforce: 'pre',
    transform(code, filename) {
      if (!filename.endsWith('.compiled.tsx')) return
      return transformAsync(code, {
        filename,
        sourceMaps: true,
        parserOpts: { plugins: ['typescript', 'jsx'] },
        plugins: [['babel-plugin-react-compiler', { target, panicThreshold: 'all_errors' }]],
      })
    },
  }
}
