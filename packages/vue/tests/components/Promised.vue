<script setup lang="ts">
import { usePromise } from '@frond/vue'

const props = defineProps<{
  selector: (arg: unknown) => unknown
  arg?: unknown
  show: (...values: unknown[]) => string
}>()
const result = usePromise(() => props.selector(props.arg))
</script>

<template>
  <p>{{ show(result) }}</p>
</template>
