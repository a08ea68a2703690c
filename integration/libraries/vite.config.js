import vue from '@vitejs/plugin-vue'

// A development build, in which Frond and the libraries give their warnings.
export default {
  plugins: [vue()],
  define: { 'process.env.NODE_ENV': '"development"' },
  build: { minify: false, reportCompressedSize: false },
  logLevel: 'error',
}
