import adapter from '@sveltejs/adapter-node'

/** @type {import('@sveltejs/kit').Config} */
export default {
  kit: { adapter: adapter() },
  // For `await` in components. The basket needs it to hydrate late.
  compilerOptions: { experimental: { async: true } },
}
