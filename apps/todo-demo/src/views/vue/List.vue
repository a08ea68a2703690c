<script setup lang="ts">
import { useStore } from '@frond/vue'
import { state } from '../../store/index.js'
import Row from './Row.vue'

useStore(state)
</script>

<template>
  <ul class="todo-list">
    <Row v-for="todo in state.visible" :key="todo.id" :todo />
  </ul>
</template>
