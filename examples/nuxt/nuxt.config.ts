export default defineNuxtConfig({
  compatibilityDate: '2025-07-15',
  telemetry: false,
  devtools: { enabled: false },
  css: ['~/assets/style.css'],
  app: {
    head: { title: 'Fern & Moss', htmlAttrs: { lang: 'en' }, link: [{ rel: 'icon', href: '/icon.svg' }] },
  },
})
