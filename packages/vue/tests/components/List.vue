<script setup lang="ts">
import { useStore } from '@frond/vue'
import Row from './Row.vue'

const props = defineProps<{ store: object; show: (...values: unknown[]) => string }>()
const state = useStore(props.store)
</script>

<template>
  <ul>
    <Row v-for="row in state.rows" :key="row.id" :row :show />
  </ul>
</template>
