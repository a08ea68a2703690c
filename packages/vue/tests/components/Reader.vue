<script setup lang="ts">
import { useStore } from '@frond/vue'

const props = defineProps<{ store: object; arg?: unknown; show: (...values: unknown[]) => string }>()
useStore(props.store)
</script>

<template>
  <p>{{ show(store, arg) }}</p>
</template>
