<script setup lang="ts">
import { useSelector } from '@frond/vue'

const props = defineProps<{
  selector: (arg: unknown) => unknown
  arg?: unknown
  equals?: () => boolean
  show: (...values: unknown[]) => string
}>()
const selected = useSelector(() => props.selector(props.arg), { equals: props.equals })
</script>

<template>
  <p>{{ show(selected) }}</p>
</template>
