// The recipe in docs/platforms.md.
export default {
  transformIgnorePatterns: ['/node_modules/(?!(@frond|frond|@preact/signals-core)/)'],
}
