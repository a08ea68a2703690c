// The recipe in docs/platforms.md.
export default {
  transformIgnorePatterns: ['/node_modules/(?!(@frond|frond|devalue-v6|@preact/signals-core)/)'],
}
