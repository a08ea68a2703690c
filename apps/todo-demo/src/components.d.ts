// vue-tsc reads no .svelte file, and svelte-check no .vue file. Each checks its own kind in full.
declare module '*.vue' {
  const component: import('vue').Component
  export default component
}
