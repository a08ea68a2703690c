<script setup lang="ts">
import { usePath } from '@frond/vue'
import { toRef } from 'vue'

const props = defineProps<{ store: object; path: string | string[] }>()
const text = usePath(() => props.store, toRef(props, 'path'))
</script>

<template>
  <input v-model="text" />
</template>
