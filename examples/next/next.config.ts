import type { NextConfig } from 'next'

export default {
  // Next would otherwise take the repository around this example for the app's root.
  turbopack: { root: import.meta.dirname },
} satisfies NextConfig
