// Without this, a component that happens to use no rune is compiled in Svelte 4's coarser mode.
export default { compilerOptions: { runes: true } }
