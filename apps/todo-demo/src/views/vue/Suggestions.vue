<script setup lang="ts">
import { onErrorCaptured, ref } from 'vue'
import { loadSuggestions, messageOf } from '../../store/index.js'
import Titles from './Titles.vue'

const failure = ref<string>()
onErrorCaptured((error) => {
  failure.value ??= messageOf(error)
  return false
})
</script>

<template>
  <div class="suggestions">
    <h3>Suggested <code>&lt;Suspense&gt;</code></h3>
    <p v-if="failure" class="failure">{{ failure }} <button @click="loadSuggestions()">Retry</button></p>
    <Suspense v-else>
      <Titles />
      <template #fallback><p class="loading">Loading…</p></template>
    </Suspense>
  </div>
</template>
