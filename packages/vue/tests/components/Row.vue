<script setup lang="ts">
defineProps<{ row: object; show: (...values: unknown[]) => string }>()
</script>

<template>
  <li>{{ show(row) }}</li>
</template>
