import { svelte } from '@sveltejs/vite-plugin-svelte'
import react from '@vitejs/plugin-react'
import vue from '@vitejs/plugin-vue'
import { defineConfig } from 'vite'
import solid from 'vite-plugin-solid'
import { frondSource } from '../../scripts/lib/vite.js'
import { createRooms } from './server/rooms.js'
import { readSettings } from './server/settings.js'

/** @type {import('vite').Plugin} Gives `npm run dev` rooms too. */
const rooms = {
  name: 'rooms',
  configureServer({ httpServer, middlewares }) {
    const { answer, upgrade, close } = createRooms(readSettings())
    middlewares.use(answer)
    httpServer?.on('upgrade', upgrade).on('close', close)
  },
}

export default defineConfig({
  base: './',
  // Routes are in the hash, so a missing file is a 404 and never the page.
  appType: 'mpa',
  plugins: [
    frondSource(),
    rooms,
    react({ include: /views\/react\/.*\.tsx$/ }),
    vue({ features: { optionsAPI: false } }),
    svelte(),
    solid({ include: /views\/solid\/.*\.tsx$/ }),
  ],
})
