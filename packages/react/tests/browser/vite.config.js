import react from '@vitejs/plugin-react'
import { frondSource } from '../../../../scripts/lib/vite.js'

export default {
  plugins: [frondSource(), react()],
  // Found late, a dependency would reload the page in the middle of a test.
  optimizeDeps: { include: ['react', 'react-dom/client', '@preact/signals-core'] },
}
