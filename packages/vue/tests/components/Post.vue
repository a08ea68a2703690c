<script setup lang="ts">
import { usePromise } from '@frond/vue'

const props = defineProps<{ store: object }>()
const post = await usePromise(() => props.store.post)
</script>

<template>
  <h1>{{ post.error?.message ?? post.latest }}</h1>
</template>
