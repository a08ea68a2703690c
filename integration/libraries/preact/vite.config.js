import shared from '../vite.config.js'

// The mode names the install of Preact, `preact` or `preact-10`, which also takes React's place.
export default ({ mode }) => ({
  ...shared,
  base: `/${mode}/`,
  build: { ...shared.build, outDir: `../dist/${mode}`, emptyOutDir: true },
  resolve: {
    alias: { preact: mode, react: `${mode}/compat`, 'react-dom': `${mode}/compat` },
  },
})
