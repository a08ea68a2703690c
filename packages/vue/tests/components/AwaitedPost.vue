<script setup lang="ts">
import { useStore } from '@frond/vue'

const props = defineProps<{ store: object }>()
const post = await useStore(props.store).post
</script>

<template>
  <h1>{{ post }}</h1>
</template>
