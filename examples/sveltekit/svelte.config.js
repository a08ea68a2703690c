import adapter from '@sveltejs/adapter-node'

/** @type {import('@sveltejs/kit').Config} */
export default {
  kit: { adapter: adapter() },
  // For `await` in components. Frond works with or without it.
  compilerOptions: { experimental: { async: true } },
}
