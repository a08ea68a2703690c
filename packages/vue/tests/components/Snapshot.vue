<script setup lang="ts">
import { useSnapshot } from '@frond/vue'

const props = defineProps<{ store: object; show: (...values: unknown[]) => string }>()
const snapshot = useSnapshot(() => props.store)
</script>

<template>
  <p>{{ show(snapshot) }}</p>
</template>
