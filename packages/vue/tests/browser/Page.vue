<script setup>
import { usePath, useSelector, useSnapshot, useStore } from '@frond/vue'
import { inject, onServerPrefetch } from 'vue'
import Garden from './Garden.vue'

const state = useStore(inject('store'))
const greeting = useSelector(() => state.greeting)
const name = usePath(state, 'user.name')
const plants = useSnapshot(state.plants)

// Lets another request begin before this one has rendered.
onServerPrefetch(() => new Promise((resolve) => setTimeout(resolve, 50)))
</script>

<template>
  <h1>{{ greeting }}</h1>
  <input v-model="state.user.name" type="text" />
  <input v-model="state.settings.mail.weekly" type="checkbox" />
  <input v-model="name" type="search" />
  <ul>
    <li v-for="plant in plants" :key="plant">{{ plant }}</li>
  </ul>
  <Suspense><Garden /></Suspense>
</template>
