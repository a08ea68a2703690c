<script setup lang="ts">
import { keyOf } from '@frond/core'
import { useStore } from '@frond/vue'
import { drawn } from '../../store/index.js'
import Row from './Row.vue'

useStore(drawn)
</script>

<template>
  <ul class="todo-list">
    <Row v-for="todo in drawn.todos" :key="keyOf(todo)" :todo />
  </ul>
</template>
