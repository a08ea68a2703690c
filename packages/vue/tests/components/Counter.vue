<script setup lang="ts">
import { useLocalStore } from '@frond/vue'

const props = defineProps<{ init: () => object; label: string }>()
const state = useLocalStore(props.init)
</script>

<template>
  <button @click="state.count++">{{ label }}{{ state.count }}</button>
</template>
